/** Long work calls this often, so that the worker that does it is not taken for hung. */
export type Heartbeat = () => void;
