// Usage: node scripts/check-nuget.mjs [FEED]   (after `npm run package`; needs the .NET SDK on x64 Linux)
// Installs the NuGet package from a folder, and builds small projects with it in every way that the manual promises.
import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, utimesSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { RELEASE } from '../packaging/platforms.mjs';
import { DIST, ROOT } from './build/bundle.mjs';
import { dotnetVariables } from './trial/dotnet.mjs';
import { config, FAULT, project, SOURCE, transform } from './trial/orders.mjs';
import { newFolder, run, tryEach, write } from './trial/scratch.mjs';

const RULE = 'missing-binding-configuration';
const SKIPPED = /nothing has changed/;
const LINTED = /--env-or-base/;
const ERROR = new RegExp(`App\\.config\\(6,[\\d,]+\\): error ${RULE}: .*"${FAULT}"`);
const WARNING = new RegExp(`App\\.config\\(6,[\\d,]+\\): warning ${RULE}: .*"${FAULT}"`);
const DEPLOY =
  '<Target Name="Deploy" AfterTargets="PostBuildEvent"><Touch Files="deployed" AlwaysCreate="true" /></Target>';

const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const variables = dotnetVariables();
const solution = write(newFolder("Büro & Shop's (x86) 商店"), {
  'nuget.config': `<configuration><packageSources><clear /><add key="feed" value="${resolve(process.argv[2] ?? RELEASE)}" /></packageSources></configuration>`,
});

const SDK_STYLE = `<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net48</TargetFramework></PropertyGroup>
  <ItemGroup><PackageReference Include="wcflint" Version="${version}" PrivateAssets="all" /></ItemGroup>
</Project>`;

function newProject(folder, text) {
  const path = write(join(solution, folder), { 'Orders.csproj': text.replace('</Project>', `${DEPLOY}</Project>`) });
  // File times run backwards here, as they do when an older copy is put back.
  let clock = Date.now() / 1000;
  const edit = (files) => {
    write(path, files);
    clock -= 10;
    for (const name of Object.keys(files)) utimesSync(join(path, name), clock, clock);
  };
  const build = (flags, exit) =>
    run(`dotnet msbuild -nologo -tl:off -v:normal -nr:false -p:UseSharedCompilation=false ${flags}`, path, {
      exit,
      variables,
    });
  const passes = (pattern, flags) => {
    const log = build(flags, 0);
    assert.match(log, pattern);
    return log;
  };
  edit({ 'Orders.cs': SOURCE, 'App.config': config() });
  return {
    at: (name) => join(path, name),
    edit,
    build,
    fails: (flags = '') => build(flags, 1),
    lints: (flags = '') => passes(LINTED, flags),
    skips: (flags = '') => passes(SKIPPED, flags),
  };
}

/** What depends on the targets around ours, and so on the style of the project. */
const placeInBuild = (style, { at, edit, build, fails, lints, skips }) => ({
  [`${style}: a sound project passes, and a second build skips the run`]() {
    lints();
    skips();
    assert.doesNotMatch(readdirSync(at('bin'), { recursive: true }).join(), /wcflint/i);
  },
  [`${style}: an error stops every build before anything is copied or deployed`]() {
    rmSync(at('deployed'));
    rmSync(at('bin'), { recursive: true });
    edit({ 'App.config': config(FAULT) });
    assert.match(fails(), ERROR);
    assert.match(fails('-v:quiet'), ERROR);
    assert.doesNotMatch(readdirSync(at('bin'), { recursive: true }).join(), /Orders\.exe/);
    assert.ok(!existsSync(at('deployed')));
  },
  [`${style}: every build shows the warnings`]() {
    edit({ '../.wcflintrc.json': `{ "rules": { "${RULE}": "warning" } }` });
    assert.match(lints(), WARNING);
    assert.match(skips(), WARNING);
    assert.match(lints('-t:Rebuild'), WARNING);
  },
  [`${style}: MSBuild's settings for warnings apply`]() {
    rmSync(at('deployed'));
    for (const flags of ['-p:TreatWarningsAsErrors=true', `-p:WarningsAsErrors=${RULE}`])
      assert.match(fails(flags), ERROR);
    assert.ok(!existsSync(at('deployed')));
    assert.match(fails('-warnaserror'), ERROR);
    assert.match(fails('-warnaserror'), ERROR);
    assert.match(build(`-p:TreatWarningsAsErrors=true -p:WarningsNotAsErrors='"CS0618;${RULE}"'`, 0), WARNING);
    assert.doesNotMatch(build(`-p:TreatWarningsAsErrors=true -p:NoWarn=${RULE} -v:minimal`, 0), new RegExp(RULE));
  },
  [`${style}: deleting the settings counts as a change`]() {
    rmSync(at('../.wcflintrc.json'));
    assert.match(fails(), ERROR);
  },
  [`${style}: Clean removes the files of wcflint`]() {
    assert.match(readdirSync(at('obj'), { recursive: true }).join(), /\.wcflint\./);
    build('-t:Clean', 0);
    assert.doesNotMatch(readdirSync(at('obj'), { recursive: true }).join(), /\.wcflint\./);
  },
});

const propertiesAndChanges = ({ at, edit, build, fails, lints, skips }) => ({
  'WcfLintEnabled=false and design-time builds leave it out'() {
    for (const flags of ['-p:WcfLintEnabled=false', '-p:DesignTimeBuild=true', '-t:Compile -p:BuildingProject=false'])
      assert.doesNotMatch(build(flags, 0), LINTED);
  },
  'WcfLintFailOnError=false reports the error on every build, and passes'() {
    for (const flags of ['', '-p:TreatWarningsAsErrors=true'])
      assert.match(lints(`-p:WcfLintFailOnError=false ${flags}`), new RegExp(RULE));
  },
  'WcfLintArguments reach the command, and removing them counts as a change'() {
    lints(`-p:WcfLintArguments="--rule ${RULE}%3Doff"`);
    fails();
    assert.match(fails('-p:WcfLintArguments=--no-such-flag'), /error \S+: .*--no-such-flag/);
  },
  'a platform without an executable gets a warning, and can name its own'() {
    const elsewhere = '-p:_WcfLintLoader=/absent';
    assert.match(build(elsewhere, 0), /warning wcflint-platform: This project was not checked/);
    assert.match(fails(`${elsewhere} -p:WcfLintExecutable="${join(DIST, 'wcflint.cjs')}"`), ERROR);
  },
  'a baseline applies, until the settings stop naming it'() {
    edit({ '../.wcflintrc.json': '{ "baseline": "known.json" }' });
    run(`node "${join(DIST, 'wcflint.cjs')}" Orders.csproj --update-baseline`, at('.'));
    lints();
    edit({ '../.wcflintrc.json': '{}' });
    fails();
    rmSync(at('../.wcflintrc.json'));
  },
  'arguments with wildcards are compared as text'() {
    edit({ 'App.config': config() });
    lints('-p:WcfLintArguments="*.config"');
    skips('-p:WcfLintArguments="*.config"');
    lints('-p:WcfLintArguments="A*.config"');
  },
  'renaming a class fails the config that names it'() {
    lints();
    edit({ 'Orders.cs': SOURCE.replaceAll('IOrders', 'IPurchases') });
    assert.match(fails(), /App\.config\(\d+.*: error unknown-contract/);
    edit({ 'Orders.cs': SOURCE });
  },
  'a new transform is linted for its own configuration only'() {
    lints('-p:Configuration=Release');
    edit({ 'App.Release.config': transform(FAULT) });
    assert.match(fails('-p:Configuration=Release'), new RegExp(`App\\.Release\\.config\\(\\d+.*: error ${RULE}`));
    lints();
    fails('-p:WcfLintEnvironment=Release');
  },
  'a project without a config is linted, and again when its code changes'() {
    for (const name of ['App.config', 'App.Release.config']) rmSync(at(name));
    lints();
    skips();
    edit({ 'Orders.cs': `${SOURCE}\n` });
    lints();
    edit({ 'More.cs': 'class More { }' });
    lints();
  },
});

const sdkStyle = newProject('Orders & Co', SDK_STYLE);
sdkStyle.build('-t:Restore', 0);
tryEach(placeInBuild('SDK-style', sdkStyle));
tryEach(propertiesAndChanges(sdkStyle));

// The SDK cannot restore packages.config, so the package is put where NuGet would put it.
cpSync(join(variables.NUGET_PACKAGES, 'wcflint', version), join(solution, 'packages/wcflint'), { recursive: true });
tryEach(placeInBuild('old-style', newProject('Old & Co', project('..\\packages\\wcflint\\build\\wcflint.targets'))));
