/** Small models of what a terminal would display. */
@NullMarked
package dev.rmx.devices.internal.screen;

import org.jspecify.annotations.NullMarked;
