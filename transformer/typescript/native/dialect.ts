// The points on which the versions of TypeScript 7 differ, and what they are from 7.1.
import type * as Layers from "typescript-7/fs";
import type * as Native from "typescript-7/sync";

/** What has happened since the last snapshot. */
export interface Changes {
  readonly openFiles?: string[];
  readonly closeFiles?: string[];
  readonly openProjects?: string[];
  readonly files?: { changed: string[]; created?: string[]; deleted?: string[] } | { invalidateAll: true };
}

export interface Dialect {
  /** The module that has the synchronous API. */
  readonly entry: string;
  /** Whether the API can emit. If it cannot, the real tsc emits in a `Mirror`. */
  readonly canEmit: boolean;
  /** Whether tsc exits after errors under `noEmit` as it does when they have blocked its output. */
  readonly countsNoEmitAsSkipped: boolean;
  /** Gives the value by which a callback leaves a question to the disk, and the further callbacks that the API wants. */
  fileSystem(load: <Module>(name: string) => Promise<Module>): Promise<{ disk: unknown; others: object }>;
  /** Gives a project's checker, with every method that the check and the editor need. */
  checkerOf(project: Native.Project): object;
  /** Gives the function that makes each snapshot from the one before. */
  connect(api: Native.API): (changes: Changes, before: Native.Snapshot | undefined) => Native.Snapshot;
}

export const CURRENT: Dialect = {
  entry: "typescript/sync",
  canEmit: true,
  countsNoEmitAsSkipped: false,
  async fileSystem(load) {
    const { useOS, error } = (await load<typeof Layers>("typescript/fs")).serverFS;
    return { disk: useOS, others: { stat: useOS, writeFile: error, removeFile: error } };
  },
  checkerOf: ({ checker }) => checker,
  connect(api) {
    return ({ files, ...opened }, before) =>
      before?.update({ ...opened, fileNotifications: files, ensurePrograms: true }) ?? api.createSnapshot(opened);
  },
};
