package org.smoltline.server.login;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** Random secrets, and salted PBKDF2 hashes of the passwords that people choose. */
public final class Secrets {
  private static final int ITERATIONS = 600_000;

  private Secrets() {}

  /** 192 bits, in characters that are safe in a cookie or a token. */
  public static String random() {
    byte[] bytes = new byte[24];
    new SecureRandom().nextBytes(bytes);
    return Base64.getUrlEncoder().encodeToString(bytes);
  }

  /** Takes as long wherever the two differ. */
  public static boolean same(String a, String b) {
    return MessageDigest.isEqual(a.getBytes(UTF_8), b.getBytes(UTF_8));
  }

  static String hash(String password) {
    return hash(password, ITERATIONS, random());
  }

  static boolean matches(String password, String hash) {
    String[] parts = hash.split(":", -1);
    return same(hash, hash(password, Integer.parseInt(parts[1]), parts[2]));
  }

  private static String hash(String password, int iterations, String salt) {
    try {
      byte[] key =
          SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
              .generateSecret(
                  new PBEKeySpec(password.toCharArray(), salt.getBytes(UTF_8), iterations, 256))
              .getEncoded();
      return "pbkdf2-sha256:" + iterations + ":" + salt + ":" + HexFormat.of().formatHex(key);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every JDK has PBKDF2", e);
    }
  }
}
