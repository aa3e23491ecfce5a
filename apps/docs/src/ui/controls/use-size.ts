import { onMounted, onUnmounted, type Ref, shallowRef } from "vue";

/** The size of an element, kept up to date. It is never 0. */
export function useSize(element: Readonly<Ref<Element | null>>): Ref<{ width: number; height: number }> {
  const size = shallowRef({ width: 1, height: 1 });
  const observer = new ResizeObserver(([{ contentRect }]) => {
    size.value = { width: Math.max(1, contentRect.width), height: Math.max(1, contentRect.height) };
  });
  onMounted(() => element.value && observer.observe(element.value));
  onUnmounted(() => observer.disconnect());
  return size;
}
