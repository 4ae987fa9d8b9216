/** The line actor, and the protocol between it and a terminal. */
@NullMarked
package dev.rmx.devices.internal;

import org.jspecify.annotations.NullMarked;
