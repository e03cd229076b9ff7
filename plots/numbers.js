// Writes numbers as harness/report/summary/numbers.c does, so that a value which a script computes
// looks the same as in the tables.
"use strict";

// What is left of a mean after rounding to this many digits is free of floating-point error.
const TRUSTED_DIGITS = 12;

const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

function amount(value) {
  if (!isFinite(value)) {
    return isNaN(value) ? "–" : "∞";
  }
  if (value >= 999.5) {
    return value.toFixed(0).replace(/\B(?=(\d{3})+$)/g, ",");
  }
  // The factor puts a value such as 9.996, which is rounded to 10.0, in the next decade.
  const decimals = value >= 99.95 || value <= 0 ? 0 : 2 - Math.floor(Math.log10(value * 1.0005));
  return value.toFixed(Math.min(decimals, 100));
}

const signedAmount = value => (value < 0 ? "−" : value > 0 ? "+" : "") + amount(Math.abs(value));

// The difference of a measure that is compared by quotients is a logarithm.
const differenceText = (value, measure, times = "×") =>
  measure.isFactor ? amount(Math.exp(value)) + times : signedAmount(value);

const intervalText = ({middle, reach}, measure, times) =>
  [middle - reach, middle + reach].map(end => differenceText(end, measure, times)).join(" to ");

// Two values of a measure with its unit, and with as many digits as it takes to tell them from each
// other and from 100%. A bound is rounded so that it stays one.
function valueTexts(values, measure, areBounds) {
  const isBound = areBounds && measure.usesOptimum;
  const roundingMode = !isBound ? "halfExpand" : measure.higherIsBetter ? "floor" : "ceil";
  const rounded = (value, digits) => value.toLocaleString("en-GB", value < 10 ** digits
    ? {roundingMode, minimumSignificantDigits: value ? digits : 1, maximumSignificantDigits: digits}
    : {roundingMode, maximumFractionDigits: 0});
  const shown = values.map(value => Number((value * measure.valueScale).toPrecision(TRUSTED_DIGITS)));
  const isShare = measure.valueUnit === "%";
  const apart = distinct([...shown, ...isShare ? [100] : []]);
  const digits = [4, 5, 6, 7].find(
    count => distinct(apart.map(value => rounded(value, count))).length === apart.length) ?? 4;
  const before = !isBound ? "" : measure.higherIsBetter ? "at least " : "at most ";
  return shown.map(value => `${before}${rounded(value, digits)}${isShare ? "" : " "}${measure.valueUnit}`.trim());
}
