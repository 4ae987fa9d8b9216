package dev.rmx.nucleus.internal.object;

import dev.rmx.nucleus.Command;

/** A message between the runtime's own actors that wants no answer. */
public interface Notice extends Command {}
