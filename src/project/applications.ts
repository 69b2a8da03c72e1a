import type { Application } from '../engine/rule.js';
import { ServiceModel } from '../model/service-model.js';
import { nameSpan } from '../xml/nodes.js';
import { ProjectConfig } from './project-config.js';
import type { Workspace } from './workspace.js';

/** The programs and sites that run a class library, each with the config that it runs under. */
export function applicationsOf(workspace: Workspace, library: ProjectConfig): Application[] {
  return workspace.projects.consumersOf(library.set.folder).flatMap(({ name, code, configPath }): Application[] => {
    const projectAt = code.projects[0].facts.at;
    if (configPath === undefined) return projectAt ? [{ name, code, at: projectAt, model: undefined }] : [];
    const projectConfig = ProjectConfig.at(workspace, configPath);
    if (!projectConfig) return [];
    const layout = projectConfig.set.baseRuns
      ? projectConfig.base
      : projectConfig.set.deploy(projectConfig.set.deployed[0]).layout;
    const model = new ServiceModel(layout, [...projectConfig.inheritance(undefined, true), layout.scopes[0]]);
    return [{ name, code, at: nameSpan(layout.root), model }];
  });
}
