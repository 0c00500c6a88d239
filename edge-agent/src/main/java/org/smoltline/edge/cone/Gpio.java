package org.smoltline.edge.cone;

import com.pi4j.Pi4J;
import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalInputProvider;
import com.pi4j.io.gpio.digital.PullResistance;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The input pins of one Pi4J provider, which is loaded when the first pin is wanted. */
public final class Gpio implements AutoCloseable {
  private final Supplier<DigitalInputProvider> provider;
  private com.pi4j.context.@Nullable Context pi4j;

  public Gpio(Supplier<DigitalInputProvider> provider) {
    this.provider = provider;
  }

  /** A pin that a switch pulls to ground. Pi4J's own debounce is off: it drops short pulses. */
  public synchronized DigitalInput switchOn(int pin) {
    if (pi4j == null) {
      pi4j =
          Pi4J.newContextBuilder().noAutoDetect().disableShutdownHook().add(provider.get()).build();
    }
    return pi4j.create(
        DigitalInput.newConfigBuilder(pi4j)
            .id("cone-" + pin)
            .address(pin)
            .pull(PullResistance.PULL_UP)
            .debounce(0L)
            .build());
  }

  @Override
  public synchronized void close() {
    if (pi4j != null) {
      pi4j.shutdown();
    }
  }
}
