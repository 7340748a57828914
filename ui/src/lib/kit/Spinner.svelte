<script lang="ts"></script>

<span aria-hidden="true"></span>

<style>
  span {
    flex: none;
    width: 1.25rem;
    height: 1.25rem;
    border: 2px solid;
    border-right-color: transparent;
    border-radius: 50%;
    animation: turn 0.9s steps(18) infinite;
  }
  @keyframes turn {
    to {
      rotate: 1turn;
    }
  }
</style>
