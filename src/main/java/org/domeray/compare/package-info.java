/** Image metrics: RMSE, PSNR, SSIM, the test for bias, and the heat map. */
package org.domeray.compare;
