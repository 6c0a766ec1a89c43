declare namespace App {
  interface Locals {
    member?: string;
  }
}
