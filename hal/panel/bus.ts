/** The wires to a panel. */
export interface Bus {
  /** For people: "/dev/spidev0.0". */
  readonly name: string;
  /** The most bytes that one transfer can hold. */
  readonly maxTransfer: number;
  /** Makes one transfer, of data or of commands. The bytes hold still, and nothing else is sent, until it ends. */
  send(isData: boolean, bytes: Uint8Array): void | Promise<void>;
  /** Rejects if the panel does not answer, and changes nothing in it. Absent on a bus where nothing ever answers. */
  ping?(): Promise<void>;
  /** Absent where the reset pin is not wired. Low resets. */
  setReset?(level: boolean): void;
  wait(ms: number): Promise<void>;
  close(): void;
}

/** What lights an LCD. */
export interface Light {
  /** It has levels between off and on. */
  readonly dims: boolean;
  /** 0 to 100. */
  set(percent: number): void;
  close(): void;
}
