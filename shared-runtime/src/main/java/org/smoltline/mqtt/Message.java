package org.smoltline.mqtt;

/** One MQTT message. */
@SuppressWarnings("ArrayRecordComponent") // Messages are passed on, never compared.
public record Message(String topic, byte[] payload, boolean retained) {}
