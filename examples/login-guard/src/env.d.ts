declare namespace App {
  interface Locals {
    member?: import('./members').Member;
  }
}
