<script setup lang="ts">
import { ref, watchPostEffect } from 'vue';
import { add, score } from '../../score';

defineProps<{ step: number }>();

const value = ref(0);
watchPostEffect((onCleanup) => onCleanup(score.subscribe((next) => (value.value = next))));
</script>

<template>
  <section class="island vue">
    <h2>Vue</h2>
    <output>{{ value }}</output>
    <button @click="add(step)">Add {{ step }}</button>
  </section>
</template>
