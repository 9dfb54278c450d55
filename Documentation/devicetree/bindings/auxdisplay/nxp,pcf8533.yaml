# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/nxp,pcf8533.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: NXP PCF8533 and related I2C segment-LCD controllers

maintainers:
  - PLACEHOLDER for the submitter <placeholder@example.invalid>

description: |
  These write-only controllers drive 24 to 160 segment outputs on up to four
  backplanes. Chips at one I2C address are told apart by a hardware subaddress,
  and a cascade can go on at the other level of pin SA0. One node describes the
  whole cascade and the glass that is wired to it.

  A cell, <S BP>, is the element of the glass between segment output S and
  backplane BP. S counts on through a cascade, from chip to chip, in the order
  in which the chips are listed.

  A node without children has one line, "main", of as many 7-segment digits as
  fit, wired as in the data sheets. A node with only icons has no line.

properties:
  compatible:
    oneOf:
      - enum:
          - nxp,pca85132
          - nxp,pca85133
          - nxp,pca85162
          - nxp,pca85176
          - nxp,pca85232
          - nxp,pca85233
          - nxp,pca85276
          - nxp,pce85133aug
          - nxp,pcf85132
          - nxp,pcf85133
          - nxp,pcf85134
          - nxp,pcf85162
          - nxp,pcf85176
          - nxp,pcf8533
          - nxp,pcf8534a
          - nxp,pcf8562
          - nxp,pcf8566
          - nxp,pcf8576
          - nxp,pcf8576c
          - nxp,pcf8576d
      - items:
          - const: nxp,pca85132
          - const: nxp,pcf85132
      - items:
          - enum:
              - nxp,pca85133
              - nxp,pca85233
              - nxp,pcf85133
          - const: nxp,pcf8533
      - items:
          - const: nxp,pcf85134
          - const: nxp,pcf8534a
      - items:
          - enum:
              - nxp,pca85162
              - nxp,pcf85162
          - const: nxp,pcf8562
      - items:
          - const: nxp,pcf8576c
          - const: nxp,pcf8576
      - items:
          - enum:
              - nxp,pca85176
              - nxp,pcf85176
          - const: nxp,pcf8576d

  reg:
    minItems: 1
    items:
      - description: Address of the first chips, the clock master among them
      - description: Address of the chips at the other level of SA0

  '#address-cells':
    const: 1

  '#size-cells':
    const: 0

  clocks:
    description: External clock on pin CLK. Without it, the internal oscillator runs.
    maxItems: 1

  vdd-supply:
    description: Supply of the logic

  vlcd-supply:
    description: Supply of the LCD

  nxp,backplanes:
    description: Number of backplanes that the glass has
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 4
    default: 4

  nxp,bias-divider:
    description: The glass is made for 1/2 or for 1/3 bias.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [2, 3]
    default: 3

  nxp,frame-rate-hz:
    description: Frame rate on the internal oscillator
    enum: [60, 65, 70, 75, 80, 85, 90]
    default: 75

  nxp,no-ack:
    description: Pin SDAACK is not wired to SDA, so no byte is acknowledged.
    type: boolean

  nxp,subaddresses:
    description:
      Hardware subaddresses of the chips at the first address, in rising order.
      Without it, there is one chip, at subaddress 0.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 8
    uniqueItems: true
    items:
      maximum: 7

  nxp,secondary-subaddresses:
    description: The same for the second address
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 8
    uniqueItems: true
    items:
      maximum: 7

  leds:
    description: Icons, that is, elements that belong to no digit
    type: object
    additionalProperties: false

    properties:
      '#address-cells':
        const: 2

      '#size-cells':
        const: 0

    patternProperties:
      '^led@[0-9a-f]+,[0-3]$':
        type: object
        $ref: /schemas/leds/common.yaml#
        unevaluatedProperties: false

        properties:
          reg:
            description: The cells that light together as this icon
            minItems: 1
            maxItems: 64
            items:
              items:
                - description: Segment output
                  maximum: 1279
                - description: Backplane
                  maximum: 3

          function:
            $ref: '#/$defs/name'

          label:
            $ref: '#/$defs/name'

        required:
          - reg

        anyOf:
          - required: [function]
          - required: [label]

    required:
      - '#address-cells'
      - '#size-cells'

patternProperties:
  '^gauge@[0-9a-f]+$':
    description: A bar whose steps light one after the other
    type: object
    $ref: /schemas/leds/common.yaml#
    unevaluatedProperties: false

    properties:
      reg:
        maxItems: 1

      nxp,segments:
        description: One cell for each step, the lowest first
        $ref: /schemas/types.yaml#/definitions/uint32-matrix
        uniqueItems: true
        items:
          items:
            - description: Segment output
              maximum: 1279
            - description: Backplane
              maximum: 3

    required:
      - reg
      - nxp,segments

  '^line@[0-9a-f]+$':
    description:
      A row of digits that shows one text. Either each digit is a child, or all
      are alike and take consecutive cells, (S, 0), (S, 1), ... (S + 1, 0), ...
    type: object
    additionalProperties: false

    properties:
      reg:
        description: Place among the lines; the lowest comes first
        maxItems: 1

      '#address-cells':
        const: 1

      '#size-cells':
        const: 0

      label:
        description: Name of the line, unique on this display
        $ref: '#/$defs/name'

      nxp,first-output:
        description: Segment output at which the consecutive cells start
        $ref: /schemas/types.yaml#/definitions/uint32
        maximum: 1279
        default: 0

      nxp,fourteen-segment:
        description:
          The consecutive cells of a digit are a, b, c, d, e, f, g1, g2, h, i,
          j, k, l, m, dp and one that is not used.
        type: boolean

      nxp,num-digits:
        description:
          Number of digits on consecutive cells. Without it, and without
          children, the line has as many as fit.
        $ref: /schemas/types.yaml#/definitions/uint32
        minimum: 1
        maximum: 1024

      nxp,right-to-left:
        description: The first of the consecutive cells are the rightmost digit.
        type: boolean

      nxp,segment-names:
        description:
          With children, the names for each digit that has none of its own.
          Otherwise what the consecutive cells of one digit are; the default is
          the data sheets' 7-segment wiring for the number of backplanes driven.
        $ref: '#/$defs/segment-names'

    patternProperties:
      '^digit@[0-9a-f]+$':
        type: object
        additionalProperties: false

        properties:
          reg:
            description: Place in the line; the lowest is the leftmost
            maxItems: 1

          nxp,segment-names:
            description:
              What each cell in nxp,segments is. A segment with several cells
              is named once for each.
            $ref: '#/$defs/segment-names'

          nxp,segments:
            description:
              One cell for each name. A cell under several names is lit when
              any of them is.
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            minItems: 1
            maxItems: 64
            items:
              items:
                - description: Segment output
                  maximum: 1279
                - description: Backplane
                  maximum: 3

        required:
          - reg
          - nxp,segments

    required:
      - reg

    allOf:
      - if:
          anyOf:
            - required:
                - nxp,first-output
            - required:
                - nxp,fourteen-segment
            - required:
                - nxp,num-digits
            - required:
                - nxp,right-to-left
        then:
          patternProperties:
            '^digit@': false

      - if:
          required:
            - nxp,segment-names
        then:
          properties:
            nxp,fourteen-segment: false
        else:
          patternProperties:
            '^digit@':
              required:
                - nxp,segment-names

$defs:
  name:
    items:
      pattern: '^(?!\.\.?$)[^/]{1,40}$'

  segment-names:
    description: |
      a to f run clockwise from the top, and g is the middle bar. dp, comma,
      colon, apostrophe and degree follow the digit; minus and plus stand before
      it. none is a cell that is not part of the digit. a1, a2, d1 and d2 are
      the halves of a and d on a 16-segment digit.

      Any of these names makes a line a 14-segment line:
        g1, g2:  the left and the right half of g
        h, i, j: the upper inner strokes, from left to right
        k, l, m: the lower inner strokes, from left to right
    $ref: /schemas/types.yaml#/definitions/non-unique-string-array
    minItems: 1
    maxItems: 64
    items:
      enum: [a, b, c, d, e, f, g, g1, g2, h, i, j, k, l, m, a1, a2, d1, d2,
             dp, comma, colon, apostrophe, degree, minus, plus, none]

required:
  - compatible
  - reg

allOf:
  - if:
      properties:
        compatible:
          contains:
            const: nxp,pcf8566
    then:
      properties:
        reg:
          uniqueItems: true
          items:
            items:
              - enum: [0x3e, 0x3f]
    else:
      properties:
        reg:
          uniqueItems: true
          items:
            items:
              - enum: [0x38, 0x39]

  - if:
      properties:
        compatible:
          contains:
            enum:
              - nxp,pca85132
              - nxp,pca85232
              - nxp,pca85276
              - nxp,pcf85132
    then:
      properties:
        nxp,subaddresses:
          items:
            maximum: 3
        nxp,secondary-subaddresses:
          items:
            maximum: 3

  - if:
      properties:
        compatible:
          contains:
            const: nxp,pce85133aug
    then:
      properties:
        nxp,subaddresses:
          items:
            - const: 0
        nxp,secondary-subaddresses:
          items:
            - const: 0

  - if:
      not:
        properties:
          compatible:
            contains:
              enum:
                - nxp,pca85132
                - nxp,pcf85132
    then:
      properties:
        nxp,frame-rate-hz: false

  - if:
      required:
        - clocks
    then:
      properties:
        nxp,frame-rate-hz: false

  - if:
      required:
        - nxp,secondary-subaddresses
    then:
      properties:
        reg:
          minItems: 2

additionalProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@38 {
            compatible = "nxp,pcf85176", "nxp,pcf8576d";
            reg = <0x38>;
            #address-cells = <1>;
            #size-cells = <0>;
            nxp,backplanes = <4>;

            line@0 {
                reg = <0>;
                label = "main";
                nxp,num-digits = <8>;
            };

            line@1 {
                reg = <1>;
                #address-cells = <1>;
                #size-cells = <0>;
                label = "clock";
                nxp,segment-names = "a", "b", "c", "d", "e", "f", "g";

                digit@0 {
                    reg = <0>;
                    nxp,segment-names = "b", "c", "minus";
                    nxp,segments = <20 0>, <20 0>, <20 1>;
                };

                digit@1 {
                    reg = <1>;
                    nxp,segments = <21 0>, <22 0>, <22 2>, <22 3>,
                                   <21 2>, <21 1>, <22 1>;
                };
            };

            leds {
                #address-cells = <2>;
                #size-cells = <0>;

                led@1e,3 {
                    reg = <30 3>;
                    function = "battery";
                };
            };
        };
    };

  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        /* Three chips over both addresses: S0 to S479 */
        display@38 {
            compatible = "nxp,pcf85132";
            reg = <0x38>, <0x39>;
            vdd-supply = <&reg_3v3>;
            vlcd-supply = <&reg_5v0>;
            nxp,frame-rate-hz = <80>;
            nxp,secondary-subaddresses = <0>;
            nxp,subaddresses = <0 1>;
        };
    };
