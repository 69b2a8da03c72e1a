// Signs of clients whose creation the effects do not show, such as those that a container makes.
import { memoized } from '../../collections.js';
import type { CodeType } from '../code-project.js';
import type { Codebase } from '../codebase.js';
import { wcfBaseOf } from '../effects/classes.js';
import type { Expression } from '../facts.js';
import { isNamedBy } from '../mentions.js';
import { nameOf, parentsIn, sameName } from '../syntax.js';

/** Whether the contract or its proxies are used by any code other than those proxies and the channel interface. */
export const isContractMentioned = memoized((code: Codebase, contract: CodeType): boolean => {
  const proxies = code
    .subtypesOf(/ClientBase/, (type) => wcfBaseOf(code, type)?.role === 'proxy')
    .filter((type) =>
      code
        .ancestry(type)
        .types.some((each) => each.bases.some(({ args }) => args.some((use) => code.declared(use) === contract))),
    );
  const names = [contract, ...proxies].map(({ name }) => name);
  return isNamedBy(code, names, (user) => user.at.file !== contract.at.file && !proxies.includes(user));
});

/** The first place where code accesses the endpoint of any client. */
export const editsSomeClient = memoized((code: Codebase): Expression | undefined => {
  for (const { body } of code.membersNear(/\.(?:Endpoint\b|CreateChannel\s*\([^(),]*,)|\bEndpoint\.\w/i)) {
    const parents = parentsIn(body);
    const [edit] =
      [...parents].find(([found, parent]) => {
        if (found.kind === 'call') return sameName(nameOf(found.target), 'CreateChannel') && found.args.length > 1;
        if (found.kind === 'variable' || !sameName(nameOf(found), 'Endpoint') || code.membersMeant(found).length > 0)
          return false;
        if (parent?.kind !== 'member') return true;
        const around = parents.get(parent);
        return /Binding|Behaviors/i.test(parent.name) || (around?.kind === 'assign' && around.target === parent);
      }) ?? [];
    if (edit) return edit;
  }
  return undefined;
});
