<!-- @component Defines the fills that every chart on the page refers to. -->
<script lang="ts"></script>

<svg aria-hidden="true">
  <pattern id="pattern-solid" width="8" height="8" patternUnits="userSpaceOnUse">
    <rect width="8" height="8" fill="var(--accent)" />
  </pattern>
  <pattern id="pattern-hatched" width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
    <rect width="6" height="6" fill="var(--bad)" />
    <rect width="2" height="6" fill="var(--bad-soft)" />
  </pattern>
  <pattern id="pattern-dotted" width="6" height="6" patternUnits="userSpaceOnUse">
    <rect width="6" height="6" fill="var(--edge)" />
    <circle cx="3" cy="3" r="1.1" fill="var(--surface)" />
  </pattern>
  <pattern id="pattern-crossed" width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
    <rect width="6" height="6" fill="var(--warn)" />
    <rect width="4.5" height="4.5" fill="var(--warn-soft)" />
  </pattern>
  <pattern id="pattern-pale" width="4" height="4" patternUnits="userSpaceOnUse">
    <rect width="4" height="4" fill="var(--sunken)" />
    <rect width="1" height="4" fill="var(--edge)" />
  </pattern>
</svg>

<style>
  svg {
    position: absolute;
    width: 0;
    height: 0;
  }
</style>
