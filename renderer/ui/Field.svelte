<!--
  @component A number as engineers type it, with what is wrong said beside it. The value changes on Enter or on
  leaving the field, and only if it is valid; while it is not, a surrounding form will not submit.
-->
<script lang="ts" generics="Value extends number | null | undefined">
  import { untrack } from 'svelte';
  import type * as z from 'zod';
  import { messageOf } from '../../shared/errors.ts';
  import { formatNumber, formatQuantity, type QuantityKind } from '../../shared/format.ts';
  import { parseInUnits, type OtherUnits } from '../../shared/io/numbers/other-units.ts';
  import { validate } from '../../shared/validate.ts';
  import Term from './Term.svelte';
  import type { TermName } from './glossary.ts';
  import { keepApart } from './keep-apart.ts';

  interface Props {
    label: string;
    value: Value;
    kind?: QuantityKind;
    /** What else may be typed, such as a time for a length in chips. */
    units?: OtherUnits;
    /** A schema that the value must pass, or a function that throws the reason it does not. */
    check?: z.ZodType | ((value: number) => unknown);
    /** What leaving the field empty means, such as "all". Without it a value is needed; with it, empty gives undefined. */
    whenEmpty?: string;
    term?: TermName;
    /** Significant digits shown. */
    digits?: number;
    /** Shows an angle in degrees, and reads a bare number so. The value stays in radians. */
    degrees?: boolean;
    /** Written after a count, such as "chips", where a bare number would be taken for another unit. */
    counted?: string;
    /** For a field that also takes a list: the list that it holds, and the value of a text that is one. */
    list?: { text?: string; read: (text: string) => number | undefined };
    /** Label beside the input, and the fault floating under it: for toolbars. Set --width for the input. */
    inline?: boolean;
    disabled?: boolean;
    /** `typedAs` is the kind of unit that was typed. */
    onchange?: (value: Value, typedAs: QuantityKind, text: string) => void;
    /** Follows valid text that is not yet entered, and is given nothing when there is none. */
    ondraft?: (draft?: { value: number; kind: QuantityKind; text: string }) => void;
  }

  let { value = $bindable(), ...props }: Props = $props();
  const {
    label,
    kind = 'number',
    units,
    check,
    whenEmpty,
    term,
    digits = 10,
    degrees,
    counted,
    list,
    inline,
    disabled,
    onchange,
    ondraft,
  } = $derived(props);
  const id = $props.id();

  function written(number: number): string {
    if (degrees) return `${formatNumber((number * 180) / Math.PI, digits)}°`;
    return kind === 'count' && counted ? `${number} ${counted}` : formatQuantity(number, kind, digits);
  }

  function read(typed: string): { value: number; kind: QuantityKind } {
    const listed = list?.read(typed);
    if (listed !== undefined) return { value: listed, kind };
    return parseInUnits(degrees && /^[^a-df-zπ°]*[\d.]\s*$/i.test(typed) ? `${typed}°` : typed, kind, units);
  }

  const shown = $derived(list?.text ?? (typeof value === 'number' ? written(value) : ''));
  let text = $derived(shown);
  /** A fault is shown once the user has tried to enter the text, not while they type it. */
  let entered = $state(false);

  const reading = $derived.by((): { value?: number; kind?: QuantityKind; fault?: string } => {
    if (whenEmpty && !text.trim()) return {};
    try {
      const typed = text === shown && typeof value === 'number' ? { value, kind } : read(text);
      if (typeof check === 'function') check(typed.value);
      else if (check) validate(check, typed.value);
      return typed;
    } catch (error) {
      return { fault: messageOf(error) };
    }
  });
  const fault = $derived(entered || text === shown ? reading.fault : undefined);

  $effect(() => {
    if (!ondraft) return;
    const { value, kind } = text === shown ? { value: undefined, kind: undefined } : reading;
    untrack(() => ondraft(value === undefined || !kind ? undefined : { value, kind, text }));
  });

  function commit(): void {
    entered = reading.fault !== undefined;
    if (entered) return;
    const next = reading.value as Value;
    const typedAs = reading.kind ?? kind;
    const isOtherList = text !== shown && (list?.text ?? list?.read(text)) !== undefined;
    if (next !== (value ?? undefined) || typedAs !== kind || isOtherList) {
      if (onchange) onchange(next, typedAs, text);
      else value = next;
    }
    text = shown;
  }
</script>

<div class={inline ? 'row inline' : 'field'}>
  <label for={id}>
    {#if term}<Term name={term}>{label}</Term>{:else}{label}{/if}
  </label>
  <input
    {id}
    {disabled}
    bind:value={text}
    title={list?.text}
    placeholder={whenEmpty}
    spellcheck="false"
    autocomplete="off"
    aria-invalid={fault !== undefined}
    aria-describedby={fault && `${id}-fault`}
    onchange={commit}
    oninvalid={(event) => {
      event.preventDefault();
      entered = true;
    }}
    onkeydown={(event) => {
      if (event.key !== 'Escape' || text === shown) return;
      event.preventDefault();
      text = shown;
    }}
    {@attach (input) => input.setCustomValidity(reading.fault ?? '')}
  />
  {#if fault}<p id="{id}-fault" class="error" role="alert" {@attach inline && keepApart}>{fault}</p>{/if}
</div>

<style>
  p {
    font-size: 12px;
    overflow-wrap: anywhere;
  }

  input {
    width: 100%;
  }

  .inline {
    position: relative;
    flex: none;
    gap: 5px;
  }

  .inline label {
    color: var(--muted);
  }

  .inline input {
    width: var(--width, 80px);
  }

  .inline p {
    position: absolute;
    z-index: 2;
    top: calc(100% + 3px);
    left: 0;
    width: 220px;
    padding: 5px 8px;
    border: 1px solid currentColor;
    border-radius: var(--radius);
    background: var(--panel);
  }
</style>
