import fc from 'fast-check';
import './loopback-only.cjs';

// nock 15 needs this, and Node 20 lacks it.
Promise.withResolvers ??= () => {
  const resolvers = {};
  resolvers.promise = new Promise((resolve, reject) => Object.assign(resolvers, { resolve, reject }));
  return resolvers;
};

fc.configureGlobal({ seed: 1 });
