// The camera as a hook: it runs while its screen is visible and reports each code that it sees.
import { useEffect, useEffectEvent, useState, useSyncExternalStore, type RefObject } from 'react';
import type { DeviceError } from '../errors.ts';
import { openCamera, type Camera, type CameraChoice } from './camera.ts';
import { readFrame } from './read-code.ts';

export type Scanner =
  | { readonly state: 'starting' }
  | {
      readonly state: 'scanning';
      readonly cameras: readonly CameraChoice[];
      readonly cameraId: string | undefined;
      readonly chooseCamera: (id: string) => void;
      readonly torch: { readonly on: boolean; readonly toggle: () => void } | undefined;
    }
  | { readonly state: 'failed'; readonly error: DeviceError; readonly retry: () => void };

const PAUSE_BETWEEN_FRAMES = 60;
const SAME_CODE_AGAIN_AFTER = 3000;

let lastChosenCamera: string | undefined;

function onVisibility(listener: () => void): () => void {
  document.addEventListener('visibilitychange', listener);
  return () => document.removeEventListener('visibilitychange', listener);
}

async function watch(
  video: HTMLVideoElement,
  onCode: (text: string) => void,
  stop: AbortSignal,
): Promise<void> {
  let last = { text: '', seenAt: 0 };
  for (let frame = 0; !stop.aborted; frame++) {
    const text = video.readyState >= video.HAVE_CURRENT_DATA ? await readFrame(video, frame) : undefined;
    if (text && !stop.aborted) {
      if (text !== last.text || performance.now() - last.seenAt > SAME_CODE_AGAIN_AFTER) onCode(text);
      last = { text, seenAt: performance.now() };
    }
    await new Promise((resume) => setTimeout(resume, PAUSE_BETWEEN_FRAMES));
  }
}

function play(video: HTMLVideoElement, camera: Camera, stop: AbortSignal): void {
  if (stop.aborted) return camera.close();
  stop.addEventListener('abort', camera.close);
  Object.assign(video, { srcObject: camera.stream, muted: true, playsInline: true });
  video.play().catch(() => {});
}

/** `video` must stay mounted. A code that stays in view is reported once. */
export function useScanner(
  video: RefObject<HTMLVideoElement | null>,
  onCode: (text: string) => void,
): Scanner {
  const [request, setRequest] = useState({ id: lastChosenCamera });
  const [outcome, setOutcome] = useState<{ camera?: Camera; torchOn?: boolean; error?: DeviceError }>({});
  const hidden = useSyncExternalStore(onVisibility, () => document.hidden);
  const report = useEffectEvent(onCode);

  useEffect(() => {
    const element = video.current;
    if (hidden || !element) return undefined;
    const stop = new AbortController();
    const run = async (): Promise<void> => {
      const camera = await openCamera(request.id);
      play(element, camera, stop.signal);
      if (!stop.signal.aborted) setOutcome({ camera });
      await watch(element, report, stop.signal);
    };
    run().catch((error: DeviceError) => {
      if (!stop.signal.aborted) setOutcome({ error });
      stop.abort();
    });
    return () => {
      stop.abort();
      setOutcome({});
    };
  }, [video, request, hidden]);

  const { camera, torchOn = false, error } = outcome;
  if (error) return { state: 'failed', error, retry: () => setRequest({ ...request }) };
  if (!camera) return { state: 'starting' };
  const toggle = (): void =>
    void camera.setTorch?.(!torchOn).then(
      () => setOutcome((now) => (now.camera === camera ? { camera, torchOn: !torchOn } : now)),
      () => {},
    );
  return {
    state: 'scanning',
    cameras: camera.choices,
    cameraId: camera.id,
    chooseCamera: (id) => setRequest({ id: (lastChosenCamera = id) }),
    torch: camera.setTorch && { on: torchOn, toggle },
  };
}
