/** Closed forms that a device must reproduce, and scenes that use every feature of the kernel. */
package org.domeray.selftest;
