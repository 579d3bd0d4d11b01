import { navigate } from '../../routing/router.ts';
import { toast } from '../../state/toasts.ts';
import { textNow } from '../../text/catalogue.ts';
import { clearConnectForm } from './form.ts';
import { text } from './text.ts';

export function finishConnecting(next: string = '/'): void {
  toast(textNow(text).connected);
  navigate(next, { replace: true });
  clearConnectForm();
}
