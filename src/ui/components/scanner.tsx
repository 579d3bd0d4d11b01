import { CameraOff, ClipboardPaste, Flashlight, FlashlightOff, ImageUp, SwitchCamera } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { readClipboard, readFile, usePasteAndDrop } from '../device/scanner/brought-input.ts';
import { type Scanner as Camera, useScanner } from '../device/scanner/use-scanner.ts';
import { useAction } from '../state/async.ts';
import { useText } from '../text/catalogue.ts';
import { useFailureWords } from '../text/failure.ts';
import { Button, IconButton } from './button.tsx';
import { FailureNotice } from './feedback.tsx';
import { FileButton } from './file-button.tsx';
import { text } from './text.ts';
import './scanner.css';

interface ScannerProps {
  readonly onText: (text: string) => void;
  /** Shown between the viewfinder and its buttons. */
  readonly notice?: ReactNode;
  /** More ways in, as buttons. */
  readonly children?: ReactNode;
}

/** Every way to bring a code in: camera, picture, clipboard and drop. */
export function Scanner({ onText, notice, children }: ScannerProps): ReactNode {
  const t = useText(text);
  const video = useRef<HTMLVideoElement>(null);
  const bring = useAction(async (read: () => Promise<string> | string) => onText(await read()));
  const camera = useScanner(video, (code) => bring.run(() => code));
  usePasteAndDrop(
    (code) => bring.run(() => code),
    (error) => bring.run(() => Promise.reject(error)),
  );
  return (
    <div className="scanner stack">
      <div className="viewfinder on-pine" data-state={camera.state}>
        <video ref={video} muted aria-hidden tabIndex={-1} />
        <Overlay camera={camera} />
      </div>
      {bring.failure ? <FailureNotice failure={bring.failure} /> : notice}
      <div className="tiles">
        <Button icon={ClipboardPaste} onClick={() => bring.run(readClipboard)}>
          {t.paste}
        </Button>
        <FileButton
          icon={ImageUp}
          accept="image/*,text/plain"
          busy={bring.busy}
          onFile={(file) => bring.run(() => readFile(file))}
        >
          {t.picture}
        </FileButton>
        {children}
      </div>
    </div>
  );
}

function Overlay({ camera }: { camera: Camera }): ReactNode {
  const t = useText(text);
  const word = useFailureWords();
  if (camera.state === 'starting') return <output className="muted">{t.cameraStarting}</output>;
  if (camera.state === 'failed')
    return (
      <div className="stack centered">
        <CameraOff size={32} aria-hidden />
        <output>{word(camera.error).sentence}</output>
        <Button kind="honey" compact onClick={camera.retry}>
          {t.retry}
        </Button>
      </div>
    );
  const { cameras, cameraId, torch } = camera;
  const next = cameras[(cameras.findIndex(({ id }) => id === cameraId) + 1) % cameras.length];
  return (
    <>
      <span className="reticle" />
      <output className="visually-hidden">{t.cameraReady}</output>
      <div className="camera-controls">
        {torch && (
          <IconButton
            icon={torch.on ? FlashlightOff : Flashlight}
            label={t.torch}
            pressed={torch.on}
            onClick={torch.toggle}
          />
        )}
        {cameras.length > 1 && next && (
          <IconButton icon={SwitchCamera} label={t.nextCamera} onClick={() => camera.chooseCamera(next.id)} />
        )}
      </div>
    </>
  );
}
