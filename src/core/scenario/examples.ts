/** The scenarios that ship with the program, as `example:NAME`. Each is an ordinary scenario file. */
import uma from '../../../resources/examples/3gpp-uma-6ghz.json';
import umi from '../../../resources/examples/3gpp-umi-6ghz.json';
import overloaded from '../../../resources/examples/overloaded.json';
import paperAsPublished from '../../../resources/examples/paper-as-published.json';
import paper from '../../../resources/examples/paper.json';
import threeCarriers from '../../../resources/examples/three-carriers.json';
import town from '../../../resources/examples/town.json';
import valley from '../../../resources/examples/valley.json';
import { InputError } from '../model/errors';
import { takeBlobs } from './blobs';
import { scenarioSchema, type Scenario } from './schema';

const example = (file: { name: string; blobs?: object }, summary: string) => ({
  title: file.name,
  summary,
  file,
});

export const EXAMPLES = {
  paper: example(paper, 'Seven cells of 12 antennas and 12 users, with physical shadowing'),
  'paper-as-published': example(
    paperAsPublished,
    'The same, with the shadowing that comes close to its figures',
  ),
  overloaded: example(overloaded, 'Six users on two antennas, where NOMA wins'),
  town: example(town, 'A made-up town with sectored sites, hotspots and mixed rates'),
  valley: example(valley, 'Made-up terrain, where a ridge hides a village from the town’s masts'),
  'three-carriers': example(
    threeCarriers,
    'A made-up operator: seven sites, three bands and their subscribers',
  ),
  '3gpp-uma-6ghz': example(uma, 'The TR 38.901 calibration: 57 sectors on 25 m masts'),
  '3gpp-umi-6ghz': example(umi, 'The TR 38.901 calibration: 57 sectors on 10 m masts'),
};

export type ExampleName = keyof typeof EXAMPLES;

const isExample = (name: string): name is ExampleName => Object.hasOwn(EXAMPLES, name);

/** A fresh copy each time. */
export function loadExample(name: string): Scenario {
  if (isExample(name)) {
    const { blobs, ...scenario } = EXAMPLES[name].file;
    takeBlobs(blobs, `example:${name}`);
    return scenarioSchema.parse(scenario);
  }
  throw new InputError(
    `There is no example "${name}". The examples are ${Object.keys(EXAMPLES).join(', ')}.`,
  );
}
