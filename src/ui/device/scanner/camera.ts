// Opening a camera, and why that can fail.
import { DeviceError, exceptionName } from '../errors.ts';

export interface CameraChoice {
  readonly id: string;
  readonly label: string;
}

export interface Camera {
  readonly stream: MediaStream;
  readonly id: string | undefined;
  readonly choices: readonly CameraChoice[];
  /** Undefined for a camera without a light. */
  readonly setTorch: ((on: boolean) => Promise<void>) | undefined;
  close(): void;
}

function cameraError(cause: unknown): DeviceError {
  const name = exceptionName(cause);
  if (name === 'NotAllowedError' || name === 'SecurityError')
    return new DeviceError('CameraRefused', 'The browser does not let Tender use the camera.', { cause });
  if (name === 'NotReadableError' || name === 'AbortError')
    return new DeviceError('CameraBusy', 'Another app is using the camera.', { cause });
  return new DeviceError('NoCamera', 'This device has no camera.', { cause });
}

/** The camera with this id if it still exists, else the one at the back. */
export async function openCamera(id: string | undefined): Promise<Camera> {
  if (!navigator.mediaDevices) throw new DeviceError('InsecurePage', 'A camera opens only on an HTTPS page.');
  // An offer with long paths makes a dense code, which needs the pixels.
  const size = { width: { ideal: 1920 }, height: { ideal: 1080 } };
  const video = { ...size, ...(id ? { deviceId: { exact: id } } : { facingMode: 'environment' }) };
  let stream: MediaStream;
  try {
    stream = await navigator.mediaDevices.getUserMedia({ video });
  } catch (error) {
    if (id) return openCamera(undefined);
    throw cameraError(error);
  }
  const track = stream.getVideoTracks()[0]!;
  const constrain = (set: object): Promise<void> => track.applyConstraints({ ...size, advanced: [set] });
  const abilities: { torch?: boolean; focusMode?: string[] } = (track.getCapabilities?.() as object) ?? {};
  if (abilities.focusMode?.includes('continuous')) constrain({ focusMode: 'continuous' }).catch(() => {});
  const devices = await navigator.mediaDevices.enumerateDevices().catch(() => []);
  return {
    stream,
    id: track.getSettings().deviceId,
    choices: devices
      .filter(({ kind }) => kind === 'videoinput')
      .map(({ deviceId, label }) => ({ id: deviceId, label })),
    setTorch: abilities.torch ? (torch) => constrain({ torch }) : undefined,
    close: () => track.stop(),
  };
}
