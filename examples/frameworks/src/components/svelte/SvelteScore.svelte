<script lang="ts">
  import { add, score } from '../../score';

  let { step }: { step: number } = $props();
</script>

<section class="island svelte">
  <h2>Svelte</h2>
  <output>{$score}</output>
  <button onclick={() => add(step)}>Add {step}</button>
</section>
