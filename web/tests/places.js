// Where things are in the canvas at 1280x800, and the colours by which they are known.

export const GALLERY = {
  newArmok: [777, 38],
open: [1000, 38],
  progress: [1125, 38],
  exportProgress: [960, 92],
  mergeProgress: [950, 121],
  firstCard: [180, 360],
};
export const BAR = { gallery: [45, 18], gif: [1100, 18], share: [1153, 18] };
export const WATCH = { editor: [200, 600] };
export const SOLVE = { editor: [620, 660], cancelJudging: [182, 177], stars: { x: 0, y: 470, width: 30, height: 55 } };
export const DESIGN = { tiles: { 4: [906, 322], 6: [1002, 322] } };
export const NOTICES = { x: 640, y: 500, width: 640, height: 240 };

export const GOLD = [0xff, 0xca, 0x3f];
export const RED = [0xff, 0x7a, 0x70];
