// What the server sends: see views.py.

export type Rect = [x: number, y: number, width: number, height: number];
export type Line = [number, number][];

export interface Overview {
  title: string;
  scripts: string[];
  questions: { id: string; label: string; done: boolean[]; flagged: boolean[] }[];
  loose: number;
  unnamed: string[];
}

export interface Picture {
  scan: string;
  turned: boolean;
}

export interface Page extends Picture {
  number: number | null;
  fit: "exact" | "rough" | "none";
  private: Rect[];
  hasStrayInk: boolean;
}

export interface Decision {
  blank?: boolean;
  cells?: Record<string, string>;
  ticks?: string[];
}

export interface Verdict {
  mark: number;
  html: string;
  isReadable: boolean;
  notes: string[];
}

export interface Box {
  variant: string;
  question: string;
  student: string | null;
  isSpare: boolean;
  worth: number;
  size: [number, number];
  pages: Page[];
  page: number | null;
  sheetPage: number | null;
  rect: Rect | null;
  nameRect: Rect | null;
  looksBlank: boolean;
  decision: Decision | null;
  remark: { comment: string; flag: boolean };
  versions: { answer: number; remark: number; rubric: number; name: number };
  rubric: { id: string; text: string; off: number }[] | null;
  overlay: { frame: Rect; band: number; right: Line[]; own: Line[] }[] | null;
  verdict: Verdict | null;
  key: string;
  fields: { key: string; label: string; right: string[]; given: string[] }[];
}

export interface Loose {
  pages: {
    scan: string;
    hasPicture: boolean;
    hasCodes: boolean;
    source: string;
    cause: string;
    variant: string | null;
    page: number | null;
    inUse: Picture | null;
    version: number;
  }[];
  missing: string[];
}
