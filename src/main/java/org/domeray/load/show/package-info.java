/** The keys of a show's shots, frames from elsewhere, and the check that comes before any shot is loaded. */
package org.domeray.load.show;
