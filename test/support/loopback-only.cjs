// Loaded into every test process and every command that a test starts: a connection beyond loopback fails unsent.
const { Socket } = require('node:net');

const LOOPBACK = /^(localhost|127(\.\d+){3}|::1|::ffff:127(\.\d+){3})$/;
const connect = Socket.prototype.connect;

Socket.prototype.connect = function (...args) {
  const [first, second] = Array.isArray(args[0]) ? args[0] : args;
  const host = typeof first === 'object' ? first.host : second;
  if (typeof host !== 'string' || LOOPBACK.test(host)) return connect.apply(this, args);
  const refusal = Object.assign(new Error(`tests stay on loopback: ${host}`), { code: 'ENETUNREACH' });
  process.nextTick(() => this.destroy(refusal));
  return this;
};
