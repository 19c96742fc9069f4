<!-- @component A few choices, all in view: radio buttons drawn as one control. Bind `value`, or give `onchange`. -->
<script lang="ts" generics="Value">
  interface Props {
    /** For screen readers. */
    label: string;
    value: Value;
    options: readonly (readonly [value: Value, text: string])[];
    onchange?: (value: Value) => void;
  }

  let { label, value = $bindable(), options, onchange }: Props = $props();
  const name = $props.id();
</script>

<div role="radiogroup" aria-label={label}>
  {#each options as [option, text] (option)}
    <label>
      <input
        type="radio"
        {name}
        checked={option === value}
        onchange={() => (onchange ? onchange(option) : (value = option))}
      />
      {text}
    </label>
  {/each}
</div>

<style>
  div {
    display: inline-flex;
    flex: none;
    border: 1px solid var(--edge);
    border-radius: var(--radius);
    background: var(--raised);
  }

  label {
    position: relative;
    flex: auto;
    padding: 3px 8px;
    border-radius: calc(var(--radius) - 1px);
    line-height: 18px;
    text-align: center;
    white-space: nowrap;
  }

  label:has(:checked) {
    background: var(--accent);
    color: var(--on-accent);
  }

  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
    outline-offset: 2px;
  }

  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    opacity: 0;
    cursor: pointer;
  }
</style>
