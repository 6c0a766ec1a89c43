// Installs the packages that the cases bring, unless that has been done. Arguments choose cases by words of their names.
import { findBugs, findCases, readCase } from '../conformance/runner/case.mjs';
import { bringsPackages, installPackages } from '../conformance/runner/packages.mjs';

const words = process.argv.slice(2);
const files = words.length ? findCases(words) : [...findCases(), ...findBugs()];
for (const found of files.map(readCase).filter(bringsPackages)) installPackages(found);
