// A worker answers each message of the page on the port that came with it.

export type Reply<Result> = { readonly result: Result } | { readonly crash: string };

export function answerMessages<Question>(answer: (question: Question) => unknown): void {
  self.onmessage = ({ data, ports: [port] }: MessageEvent<Question>) => {
    try {
      port!.postMessage({ result: answer(data) });
    } catch (error) {
      port!.postMessage({ crash: String(error) });
    }
  };
}
