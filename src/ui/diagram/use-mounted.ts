// Which cards are real elements. The rest of a large plan is painted.
import { useEffect, useMemo, useState } from 'react';
import { cardsIn, linksWhere } from '../../drawing/diagram/find.ts';
import { visibleBox, type Camera } from './camera.ts';
import type { Scene } from './scene.ts';
import { useLiveCamera } from './use-camera.ts';

/** Up to this many tasks and groups, every card is mounted. */
const MOST_ALWAYS_MOUNTED = 120;
/** So it is where they are collapsed into this many cards. The limit is lower, as such cards have many more links. */
const FEW_CARDS = 30;
const MOST_MOUNTED = 260;
const MOST_FOLLOWED = 20;
const MOST_NEIGHBOURS = 60;
const LEAST_ZOOM = 0.45;
const REST_MS = 120;

const isPanning = (): boolean => document.querySelector('.react-flow__pane.dragging') !== null;

/** Mounting takes several frames, so it waits until the camera is still and let go. */
function useRestingCamera(isWanted: boolean): Camera | undefined {
  const live = useLiveCamera();
  const [camera, setCamera] = useState<Camera>();
  useEffect(() => {
    if (!isWanted) return undefined;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const wait = (): void => {
      clearTimeout(timer);
      timer = setTimeout(() => (isPanning() ? wait() : setCamera(live.read())), REST_MS);
    };
    wait();
    const unsubscribe = live.watch(wait);
    return () => {
      unsubscribe();
      clearTimeout(timer);
    };
  }, [live, isWanted]);
  return camera;
}

/**
 * The places of the mounted cards, or undefined for all. A few selected cards are mounted wherever they are,
 * with their neighbours, so that their links can be clicked and move along in a drag.
 */
export function useMounted(
  { corners, places, own, arrangement }: Scene,
  selected: ReadonlySet<string>,
): ReadonlySet<number> | undefined {
  const isLarge = places.size > MOST_ALWAYS_MOUNTED && corners.length > 2 * FEW_CARDS;
  const resting = useRestingCamera(isLarge);
  const live = useLiveCamera();
  return useMemo(() => {
    if (!isLarge) return undefined;
    // When a group opens, the camera moves with the cards, and those in view must not lose the keyboard's focus.
    const camera = arrangement ? live.read() : resting;
    const inView = camera && camera.zoom >= LEAST_ZOOM ? cardsIn(corners, visibleBox(camera)) : [];
    const followed = new Set(
      selected.size > MOST_FOLLOWED ? [] : [...selected].flatMap((id) => places.get(id) ?? []),
    );
    const touches = (from: number, to: number): boolean => followed.has(from) || followed.has(to);
    const links = followed.size > 0 ? linksWhere(own.ends, touches, MOST_NEIGHBOURS) : [];
    const neighbours = links.flatMap((at) => [own.ends[2 * at], own.ends[2 * at + 1]]);
    return new Set([...inView.slice(0, MOST_MOUNTED), ...followed, ...neighbours].sort((a, b) => a - b));
  }, [isLarge, resting, live, arrangement, corners, places, own, selected]);
}
