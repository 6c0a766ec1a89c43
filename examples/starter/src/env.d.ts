declare namespace App {
  interface Locals {
    /** The name of whoever is signed in. Set in middleware.ts. */
    visitor?: string;
  }
}
