/** Reads an OpenVMS terminal's settings from scenarios and configuration files. */
@NullMarked
package dev.rmx.vms.internal;

import org.jspecify.annotations.NullMarked;
