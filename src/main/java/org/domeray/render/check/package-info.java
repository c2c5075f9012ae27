/** The kernel check: a build is held against an independent result before it is trusted. */
package org.domeray.render.check;
