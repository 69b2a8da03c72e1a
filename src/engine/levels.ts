import { isInCode, moveTo, type Observation, placeKey, withDoubt } from './finding.js';

/**
 * A parent that is only guessed from the folders may resolve a name, but never causes an error.
 * A guessed parent from another project causes no finding at all.
 */
export function underGuessedParents(
  inherited: readonly Observation[],
  alone: readonly Observation[],
  isSubfolder: boolean,
): Observation[] {
  const withoutParents = new Map(alone.map((observation) => [placeKey(observation), observation]));
  const reason = 'it depends on a parent config, and only IIS knows which configs this folder inherits';
  return inherited.flatMap((observation) => {
    const own = withoutParents.get(placeKey(observation));
    if (isSubfolder && (!own || own.doubt)) return withDoubt(observation, { reason, at: observation.at });
    return own ? withDoubt(observation, own.doubt) : [];
  });
}

/** Each config level reports the problems in its own files, and inherited ones that only its own settings cause. */
export function withinOwnFiles(
  observations: readonly Observation[],
  isOwn: (path: string) => boolean,
  isReportedAbove: (observation: Observation) => boolean,
): Observation[] {
  return observations.flatMap((observation) => {
    if (isOwn(observation.at.file.path) || isInCode(observation)) return [observation];
    const own = observation.related.find(({ at }) => isOwn(at.file.path));
    return own && !isReportedAbove(observation) ? [{ ...moveTo(observation, own.at), fix: undefined }] : [];
  });
}
