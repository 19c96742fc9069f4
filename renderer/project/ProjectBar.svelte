<script lang="ts"></script>

<span class="muted">Not built yet.</span>
