import { ChevronDown, Eye, EyeOff } from 'lucide-react';
import { type ClipboardEvent, type ComponentProps, type ReactNode, type Ref, useId, useState } from 'react';
import { useText } from '../text/catalogue.ts';
import { IconButton } from './button.tsx';
import { text } from './text.ts';
import './fields.css';

interface Labelled {
  readonly label: string;
  readonly hint?: ReactNode;
  readonly error?: ReactNode;
}

interface ControlAttributes {
  readonly id: string;
  readonly 'aria-invalid': boolean;
  readonly 'aria-describedby': string | undefined;
}

function Field(props: Labelled & { children: (attributes: ControlAttributes) => ReactNode }): ReactNode {
  const id = useId();
  const note = props.error || props.hint;
  return (
    <div className="field">
      <label className="field-label" htmlFor={id}>
        {props.label}
      </label>
      <div className="control">
        {props.children({
          id,
          'aria-invalid': Boolean(props.error),
          'aria-describedby': note ? `${id}n` : undefined,
        })}
      </div>
      {note && (
        <p
          id={`${id}n`}
          className={props.error ? 'field-note error' : 'field-note'}
          role={props.error ? 'alert' : undefined}
        >
          {note}
        </p>
      )}
    </div>
  );
}

type Passed =
  'type' | 'placeholder' | 'inputMode' | 'autoComplete' | 'maxLength' | 'list' | 'min' | 'disabled';

export interface TextFieldProps extends Labelled, Pick<ComponentProps<'input'>, Passed> {
  readonly value: string;
  readonly onChange: (value: string) => void;
  readonly onBlur?: () => void;
  /** More than one makes it a text area. */
  readonly rows?: number;
  /** Keys, addresses and commands: fixed width, and out of reach of spelling services. */
  readonly code?: boolean;
  readonly trailing?: ReactNode;
  readonly inputRef?: Ref<HTMLInputElement>;
}

const VERBATIM = { autoCapitalize: 'none', autoCorrect: 'off', spellCheck: false } as const;

export function TextField({
  label,
  hint,
  error,
  onChange,
  rows,
  code,
  trailing,
  inputRef,
  ...rest
}: TextFieldProps): ReactNode {
  const shared = {
    autoComplete: 'off',
    ...rest,
    ...((code || rest.type) && VERBATIM),
    className: code ? 'code' : undefined,
    onChange: (event: { target: { value: string } }) => onChange(event.target.value),
  };
  // A field of one line would drop the line breaks, and so decide where a wrapped name starts.
  const keepLines = (event: ClipboardEvent<HTMLInputElement>): void => {
    const pasted = event.clipboardData.getData('text/plain').trim();
    if (!code || rest.type || !pasted.includes('\n')) return;
    event.preventDefault();
    const { value, selectionStart, selectionEnd } = event.currentTarget;
    onChange(value.slice(0, selectionStart ?? 0) + pasted + value.slice(selectionEnd ?? 0));
  };
  return (
    <Field label={label} hint={hint} error={error}>
      {(attributes) => (
        <>
          {(rows && rows > 1) || (code && !rest.type && rest.value.includes('\n')) ? (
            <textarea rows={rows ?? 4} {...shared} {...attributes} />
          ) : (
            <input onPaste={keepLines} ref={inputRef} {...shared} {...attributes} />
          )}
          {trailing}
        </>
      )}
    </Field>
  );
}

export function PasswordField(props: TextFieldProps): ReactNode {
  const t = useText(text);
  const [shown, setShown] = useState(false);
  return (
    <TextField
      autoComplete="current-password"
      {...props}
      type={shown ? 'text' : 'password'}
      trailing={
        <IconButton
          icon={shown ? EyeOff : Eye}
          label={t.reveal}
          pressed={shown}
          onClick={() => setShown(!shown)}
        />
      }
    />
  );
}

export interface Option<Value extends string> {
  readonly value: Value;
  readonly label: string;
  readonly hint?: ReactNode;
  readonly disabled?: boolean;
}

interface ChoiceProps<Value extends string> {
  readonly label: string;
  readonly value: Value;
  readonly options: readonly Option<Value>[];
  readonly onChange: (value: Value) => void;
}

export function SelectField<Value extends string>(props: ChoiceProps<Value> & Labelled): ReactNode {
  return (
    <Field label={props.label} hint={props.hint} error={props.error}>
      {(attributes) => (
        <>
          <select
            {...attributes}
            value={props.value}
            onChange={(event) => props.onChange(event.target.value as Value)}
          >
            {props.options.map(({ value, label, disabled }) => (
              <option key={value} value={value} disabled={disabled}>
                {label}
              </option>
            ))}
          </select>
          <ChevronDown size={20} aria-hidden />
        </>
      )}
    </Field>
  );
}

function radio<Value extends string>(
  name: string,
  option: Option<Value>,
  props: ChoiceProps<Value>,
): ReactNode {
  return (
    <input
      type="radio"
      name={name}
      checked={option.value === props.value}
      disabled={option.disabled}
      onChange={() => props.onChange(option.value)}
    />
  );
}

/** A few short options side by side. The label is read aloud but not shown. */
export function Segmented<Value extends string>(props: ChoiceProps<Value>): ReactNode {
  const name = useId();
  return (
    <div className="segmented" role="radiogroup" aria-label={props.label}>
      {props.options.map((option) => (
        <label key={option.value}>
          {radio(name, option, props)}
          {option.label}
        </label>
      ))}
    </div>
  );
}

/** Options that each need a sentence. */
export function Choices<Value extends string>(props: ChoiceProps<Value>): ReactNode {
  const name = useId();
  return (
    <div className="field" role="radiogroup" aria-labelledby={name}>
      <span id={name} className="field-label">
        {props.label}
      </span>
      {props.options.map((option) => (
        <label key={option.value} className="choice">
          {radio(name, option, props)}
          <span>
            {option.label}
            {option.hint && <small>{option.hint}</small>}
          </span>
        </label>
      ))}
    </div>
  );
}

interface ToggleProps {
  readonly label: string;
  readonly hint?: ReactNode;
  readonly checked: boolean;
  readonly disabled?: boolean;
  readonly onChange: (checked: boolean) => void;
}

export function Toggle({ label, hint, checked, disabled, onChange }: ToggleProps): ReactNode {
  return (
    <label className="toggle">
      <span>
        {label}
        {hint && <small>{hint}</small>}
      </span>
      <input
        type="checkbox"
        role="switch"
        aria-checked={checked}
        checked={checked}
        disabled={disabled}
        onChange={(event) => onChange(event.target.checked)}
      />
    </label>
  );
}
