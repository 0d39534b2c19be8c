// Carries out a Dockerfile on this machine: each stage is a folder, and the running Node stands in for the base image.
import assert from 'node:assert/strict';
import { copyFileSync, cpSync, mkdirSync, readFileSync } from 'node:fs';
import { delimiter, join, matchesGlob, posix, relative } from 'node:path';
import { Cmd, Copy, DockerfileParser, Env, From, Healthcheck, type Instruction } from 'dockerfile-ast';
import { run } from './processes.ts';
import { userEnvironment } from './workbench.ts';

export interface Stage {
  readonly name: string | null;
  /** The folder that stands for `/`. */
  readonly root: string;
  readonly env: NodeJS.ProcessEnv;
  workdir: string;
  user?: string;
  entrypoint?: string[];
  command?: string[];
  healthcheck?: string[];
}

/** Builds every stage under `folder`, and returns them. An instruction that cannot be imitated is an error. */
export function buildStages(context: string, folder: string): Stage[] {
  const bin = join(folder, 'bin');
  mkdirSync(bin);
  copyFileSync(process.execPath, join(bin, 'node'));
  const PATH = [bin, userEnvironment.PATH].join(delimiter);

  const stages: Stage[] = [];
  for (const instruction of DockerfileParser.parse(
    readFileSync(join(context, 'Dockerfile'), 'utf8'),
  ).getInstructions()) {
    console.log(`> ${instruction.getTextContent()}`);
    if (instruction instanceof From) {
      assert.equal(instruction.getImage(), `node:${Number.parseInt(process.versions.node, 10)}-slim`);
      const root = join(folder, `stage-${stages.length}`);
      mkdirSync(root);
      stages.push({ name: instruction.getBuildStage(), root, workdir: '/', env: { PATH } });
    } else apply(instruction, stages, context);
  }
  return stages;
}

/** Where a path in a stage is on this machine. */
export const hostPath = (stage: Stage, path: string) => join(stage.root, posix.resolve(stage.workdir, path));

function current(stages: readonly Stage[]): Stage {
  return stages.at(-1) ?? assert.fail('The Dockerfile does not start with FROM');
}

function apply(instruction: Instruction, stages: readonly Stage[], context: string): void {
  const stage = current(stages);
  const keyword = instruction.getKeyword();
  const text = instruction.getArgumentsContent() ?? '';
  if (instruction instanceof Copy) copy(instruction, stages, context);
  else if (instruction instanceof Cmd) stage.command = execForm(text);
  else if (instruction instanceof Healthcheck) stage.healthcheck = execForm(text.replace(/^.*?CMD/s, ''));
  else if (instruction instanceof Env) {
    for (const property of instruction.getProperties()) stage.env[property.getName()] = property.getValue() ?? '';
  } else if (keyword === 'WORKDIR') {
    stage.workdir = posix.resolve(stage.workdir, text);
    mkdirSync(hostPath(stage, '.'), { recursive: true });
  } else if (keyword === 'RUN') {
    assert.doesNotMatch(text, /(^|[\s=>'"])\/|apt-get/, 'RUN would reach outside its stage, into this machine');
    run('sh', ['-c', text], { cwd: hostPath(stage, '.'), env: { ...userEnvironment, ...stage.env } });
  } else if (keyword === 'ENTRYPOINT') stage.entrypoint = execForm(text);
  else if (keyword === 'USER') stage.user = text;
  else assert.equal(keyword, 'EXPOSE', `${keyword} cannot be imitated`);
}

function copy(instruction: Copy, stages: readonly Stage[], context: string): void {
  const [source, target, ...more] = instruction.getArguments().map((argument) => argument.getValue());
  assert.ok(source && target && more.length === 0, 'COPY must have one source and one target');
  const destination = hostPath(current(stages), target);
  const options = { recursive: true, verbatimSymlinks: true };

  const from = instruction.getFromFlag()?.getValue();
  if (from) {
    const origin = stages.find(({ name }) => name === from) ?? assert.fail(`There is no stage ${from}`);
    cpSync(join(origin.root, source), destination, options);
    return;
  }
  const ignored = readFileSync(join(context, '.dockerignore'), 'utf8').match(/^[^#\n].*/gm) ?? [];
  assert.ok(!ignored.some((pattern) => pattern.startsWith('!')), 'Exceptions in .dockerignore cannot be imitated');
  const filter = (path: string) => !ignored.some((pattern) => matchesGlob(relative(context, path), pattern));
  cpSync(join(context, source), destination, { ...options, filter });
}

function execForm(text: string): string[] {
  const words: unknown = JSON.parse(text);
  assert.ok(Array.isArray(words), `${text} is not in exec form`);
  return words.map(String);
}
