// Lets the tests use ImageJ itself: `read FILE…` prints what it finds in each file, and `write FOLDER` saves samples.
import ij.*;
import ij.io.*;
import ij.measure.*;
import ij.process.*;
import java.util.*;

public class ImageJ {
  static String quoted(String text) {
    StringBuilder out = new StringBuilder("\"");
    for (char letter : text.toCharArray()) out.append(String.format("\\u%04x", (int) letter));
    return out + "\"";
  }

  /** One line of JSON, with the calibrated values in the order t, z, y, x, c. */
  static void print(ImagePlus image) {
    Calibration cal = image.getCalibration();
    ImageStack stack = image.getStack();
    int channels = image.getNChannels();
    List<Double> values = new ArrayList<>();
    for (int first = 1; first <= stack.size(); first += channels)
      for (int i = 0; i < image.getWidth() * image.getHeight(); i++)
        for (int c = 0; c < channels; c++) values.add(cal.getCValue((double) stack.getProcessor(first + c).getf(i)));
    List<String> labels = new ArrayList<>();
    for (int c = 1; c <= channels; c++) labels.add(quoted(Objects.toString(stack.getSliceLabel(c), "")));
    System.out.printf(
        "{\"shape\": %s, \"spacings\": %s, \"units\": %s, \"labels\": %s, \"values\": %s}%n",
        List.of(image.getNFrames(), image.getNSlices(), image.getHeight(), image.getWidth(), channels),
        List.of(cal.frameInterval, cal.pixelDepth, cal.pixelHeight, cal.pixelWidth),
        List.of(quoted(cal.getTimeUnit()), quoted(cal.getZUnit()), quoted(cal.getYUnit()), quoted(cal.getXUnit())),
        labels,
        values);
  }

  static ImagePlus sample(int bits) {
    ImageStack stack = ImageStack.create(5, 4, 12, bits);
    for (int n = 1; n <= 12; n++) {
      for (int i = 0; i < 20; i++) stack.getProcessor(n).setf(i, 20 * (n - 1) + i);
      stack.setSliceLabel(n % 2 == 1 ? "DAPI" : "\u03b1-tubulin", n);
    }
    ImagePlus image = new ImagePlus("", stack);
    image.setDimensions(2, 3, 2);
    Calibration cal = image.getCalibration();
    cal.setUnit("nm");
    cal.setYUnit("micron");
    cal.setZUnit("mm");
    cal.setTimeUnit("min");
    cal.pixelWidth = 250;
    cal.pixelHeight = 0.5;
    cal.pixelDepth = 2;
    cal.frameInterval = 1.5;
    return image;
  }

  static void save(ImagePlus image, String path) {
    new FileSaver(image).saveAsTiff(path);
    print(image);
  }

  public static void main(String[] args) {
    if (args[0].equals("read")) {
      for (int i = 1; i < args.length; i++) print(new Opener().openImage(args[i]));
    } else {
      int count = 0;
      for (int bits : new int[] {8, 16, 32}) save(sample(bits), args[1] + "/" + count++ + ".tif");
      ImagePlus signed = sample(16);
      signed.getCalibration().setSigned16BitCalibration();
      save(signed, args[1] + "/" + count++ + ".tif");
      int[] functions = {
        Calibration.STRAIGHT_LINE, Calibration.POLY2, Calibration.POLY3, Calibration.POLY4, Calibration.EXPONENTIAL,
        Calibration.POWER, Calibration.RODBARD, Calibration.EXP_WITH_OFFSET, Calibration.UNCALIBRATED_OD
      };
      for (int function : functions) {
        ImagePlus image = sample(8);
        image.getCalibration().setFunction(function, new double[] {2, 0.01, 30, 0.5, 0.25}, "HU");
        save(image, args[1] + "/" + count++ + ".tif");
      }
    }
    System.exit(0);
  }
}
