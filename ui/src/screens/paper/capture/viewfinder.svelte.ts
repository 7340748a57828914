// The camera's live picture, looked at a few times a second until a page is sharp and whole.

import { call, type Glimpse } from '$lib/api';
import { Shutter } from './shutter';

const PAUSE_MS = 250;
/** Looking counts as activity, so a forgotten camera would keep the app from locking. */
const PATIENCE_MS = 120_000;

export type Trouble = 'refused' | 'missing' | 'failed' | 'resting';

export class Viewfinder {
  sees = $state<Glimpse['sees'] | 'starting' | 'taken'>('starting');
  trouble = $state<Trouble>();
  cameras = $state.raw<string[]>([]);
  #video?: HTMLVideoElement;
  #shutter = new Shutter();

  constructor(readonly keep: (photo: File) => Promise<unknown>) {}

  /** Films into the element until the function that it returns is called. */
  start(video: HTMLVideoElement, camera?: string) {
    const stopping = new AbortController();
    this.#video = video;
    this.#film(video, camera, stopping.signal).catch((error: unknown) => {
      if (!stopping.signal.aborted) this.trouble = troubleOf(error);
    });
    return () => stopping.abort();
  }

  async photo() {
    const video = this.#video;
    if (!video?.videoWidth) return undefined;
    const canvas = Object.assign(document.createElement('canvas'), {
      width: video.videoWidth,
      height: video.videoHeight,
    });
    canvas.getContext('2d')?.drawImage(video, 0, 0);
    const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, 'image/jpeg', 0.92));
    return blob ? new File([blob], 'camera.jpg') : undefined;
  }

  async #film(video: HTMLVideoElement, camera: string | undefined, stopped: AbortSignal) {
    this.sees = 'starting';
    if (!navigator.mediaDevices) throw new DOMException('', 'NotFoundError');
    const which = camera ? { deviceId: { exact: camera } } : { facingMode: 'environment' };
    const stream = await navigator.mediaDevices.getUserMedia({
      video: { ...which, width: { ideal: 3264 }, height: { ideal: 2448 } },
    });
    const release = () => stream.getTracks().forEach((track) => track.stop());
    stopped.addEventListener('abort', release);
    if (stopped.aborted) return release();
    video.srcObject = stream;
    await video.play();
    const devices = await navigator.mediaDevices.enumerateDevices();
    this.cameras = devices.filter(({ kind }) => kind === 'videoinput').map(({ deviceId }) => deviceId);

    for (let since = Date.now(); !stopped.aborted; await new Promise((resolve) => setTimeout(resolve, PAUSE_MS))) {
      if (await this.#look(stopped)) since = Date.now();
      if (!stream.active && !stopped.aborted) throw new DOMException('', 'NotReadableError');
      if (Date.now() - since > PATIENCE_MS) throw new DOMException('', 'TimeoutError');
    }
  }

  /** Says whether a page was taken. It is the very picture that was judged. */
  async #look(stopped: AbortSignal) {
    const photo = await this.photo();
    if (!photo) return false;
    const glimpse = await call('glimpse', {}, photo);
    const fires = this.#shutter.fires(glimpse) && !stopped.aborted;
    this.sees = glimpse.sees === 'ready' && !fires ? 'taken' : glimpse.sees;
    if (fires) await this.keep(photo);
    return fires;
  }
}

function troubleOf(error: unknown): Trouble {
  const name = error instanceof Object && 'name' in error ? error.name : '';
  if (name === 'NotAllowedError' || name === 'SecurityError') return 'refused';
  if (name === 'NotFoundError' || name === 'OverconstrainedError') return 'missing';
  return name === 'TimeoutError' ? 'resting' : 'failed';
}
