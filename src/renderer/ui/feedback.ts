/** Toasts and confirmations. FeedbackHost.vue shows them. */
import { toFailure } from '@core/model/errors';
import { shallowRef } from 'vue';
import type { Tone } from './types';

export interface Toast {
  id: number;
  message: string;
  tone: Tone;
  action?: { label: string; run: () => unknown };
}

interface Question {
  title: string;
  message: string;
  confirmLabel: string;
  danger?: boolean;
}

const MOST_TOASTS = 4;
let toastCount = 0;

export const toasts = shallowRef<Toast[]>([]);
export const question = shallowRef<(Question & { answer: (yes: boolean) => void }) | null>(null);

export function toast(message: string, options: Partial<Pick<Toast, 'tone' | 'action'>> = {}): void {
  const others = toasts.value.filter((shown) => shown.message !== message || shown.action);
  toasts.value = [...others, { id: ++toastCount, message, tone: 'neutral' as const, ...options }].slice(
    -MOST_TOASTS,
  );
}

export function dismissToast(id: number): void {
  toasts.value = toasts.value.filter((shown) => shown.id !== id);
}

/** Shows an error, unless it only says that the call was cancelled. */
export function reportError(error: unknown): void {
  const { kind, message } = toFailure(error);
  if (kind !== 'cancelled') toast(message, { tone: 'danger' });
}

/** Runs an action of the user's. If it fails, shows why and resolves to undefined. */
export async function attempt<T>(action: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await action();
  } catch (error) {
    reportError(error);
    return undefined;
  }
}

export function askToConfirm(asked: Question): Promise<boolean> {
  question.value?.answer(false);
  return new Promise((resolve) => {
    question.value = {
      ...asked,
      answer(yes) {
        question.value = null;
        resolve(yes);
      },
    };
  });
}
