/** OpenCL devices and their rank, programs, buffers and launches. No other package imports Aparapi. */
package org.domeray.device;
