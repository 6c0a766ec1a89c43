// Installs the packages that the cases bring, unless that has been done. Arguments choose cases by words of their names.
import { findCases, readCase } from '../conformance/runner/case.mjs';
import { bringsPackages, installPackages } from '../conformance/runner/packages.mjs';

for (const found of findCases(process.argv.slice(2)).map(readCase).filter(bringsPackages)) installPackages(found);
