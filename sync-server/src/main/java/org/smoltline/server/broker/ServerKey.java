package org.smoltline.server.broker;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.SecureRandom;
import java.security.cert.Certificate;
import java.security.spec.ECGenParameterSpec;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.smoltline.database.PrivateFiles;
import org.smoltline.mqtt.PinnedKey;

/** The server's TLS key, made on first use. Stations trust it by its fingerprint. */
public record ServerKey(Path file, String fingerprint, SSLContext context) {
  /** PKCS #12 needs one. It is the file's permissions that keep the key secret. */
  static final String PASSWORD = "smoltline";

  private static final String ALIAS = "server";
  private static final Duration VALID_FOR = Duration.ofDays(50 * 365);

  public static synchronized ServerKey in(Path folder) throws IOException {
    Path file = folder.resolve("server-key.p12");
    try {
      if (!Files.exists(file)) {
        PrivateFiles.write(file, create());
      }
      KeyStore keys = KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
      KeyManagerFactory managers =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      managers.init(keys, PASSWORD.toCharArray());
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(managers.getKeyManagers(), null, null);
      return new ServerKey(file, PinnedKey.fingerprint(keys.getCertificate(ALIAS)), context);
    } catch (GeneralSecurityException | OperatorCreationException e) {
      throw new IOException(
          file
              + " cannot be used. Restore it from a backup; or remove it, and give every station a"
              + " new token.",
          e);
    }
  }

  private static byte[] create()
      throws GeneralSecurityException, OperatorCreationException, IOException {
    KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
    generator.initialize(new ECGenParameterSpec("secp256r1"));
    KeyPair pair = generator.generateKeyPair();
    X500Name name = new X500Name("CN=Smoltline server");
    Instant start = Instant.now().minus(Duration.ofDays(1));
    Certificate certificate =
        new JcaX509CertificateConverter()
            .getCertificate(
                new JcaX509v3CertificateBuilder(
                        name,
                        new BigInteger(120, new SecureRandom()),
                        Date.from(start),
                        Date.from(start.plus(VALID_FOR)),
                        name,
                        pair.getPublic())
                    .build(
                        new JcaContentSignerBuilder("SHA256withECDSA").build(pair.getPrivate())));
    KeyStore keys = KeyStore.getInstance("PKCS12");
    keys.load(null, null);
    keys.setKeyEntry(
        ALIAS, pair.getPrivate(), PASSWORD.toCharArray(), new Certificate[] {certificate});
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    keys.store(bytes, PASSWORD.toCharArray());
    return bytes.toByteArray();
  }
}
