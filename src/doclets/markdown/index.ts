export default function markdown(): never[] {
  return [];
}
