/** The scenario statements of the OpenVMS terminal driver. */
@NullMarked
package dev.rmx.lab.internal.dialect.vms;

import org.jspecify.annotations.NullMarked;
