/** What a terminal is plugged into. */
@NullMarked
package dev.rmx.devices;

import org.jspecify.annotations.NullMarked;
