/** Devices that face the operating system: the console, serial ports, streams and telnet. */
@NullMarked
package dev.rmx.devices.internal.os;

import org.jspecify.annotations.NullMarked;
