// Installs the packages that the cases bring, unless that has been done.
import { findCases, readCase } from '../conformance/runner/case.mjs';
import { bringsPackages, installPackages } from '../conformance/runner/packages.mjs';

for (const found of findCases().map(readCase).filter(bringsPackages)) installPackages(found);
