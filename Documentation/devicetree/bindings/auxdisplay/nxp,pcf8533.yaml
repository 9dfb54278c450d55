# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/nxp,pcf8533.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: NXP PCF8533 and related I2C segment-LCD controllers

maintainers:
  - PLACEHOLDER for the submitter <placeholder@example.invalid>

description: |
  These controllers drive up to 160 segment outputs on up to four backplanes.
  Chips at one I2C address are told apart by a hardware subaddress, and a
  cascade can go on at the other level of pin SA0. One node describes the whole
  cascade and the glass that is wired to it.

  A cell, <S BP>, is the element of the glass between segment output S and
  backplane BP. S counts on from chip to chip, in the order in which the chips
  are listed. Without children, the glass is one row of 7-segment digits, wired
  as in the data sheets.

properties:
  compatible:
    oneOf:
      - enum:
          - holtek,ht16c21
          - holtek,ht16c22
          - holtek,ht16c23
          - holtek,ht16c24
          - nxp,pca85132
          - nxp,pca85133
          - nxp,pca85176
          - nxp,pca85232
          - nxp,pca85276
          - nxp,pca8533
          - nxp,pca8561
          - nxp,pca8576c
          - nxp,pca8576f
          - nxp,pce85133aug
          - nxp,pcf85132
          - nxp,pcf85133
          - nxp,pcf85162
          - nxp,pcf8533
          - nxp,pcf8534a
          - nxp,pcf8551
          - nxp,pcf8553
          - nxp,pcf8562
          - nxp,pcf8566
          - nxp,pcf8576
          - nxp,pcf8576d
          - nxp,pcf8576e
          - rohm,bu9792
          - rohm,bu9796
      - minItems: 1
        items:
          - const: nxp,pca85134
          - const: nxp,pcf8534a
      - minItems: 1
        items:
          - const: nxp,pca85162
          - const: nxp,pcf85162
      - minItems: 1
        items:
          - const: nxp,pca85233
          - const: nxp,pca8533
      - minItems: 1
        items:
          - const: nxp,pca8534a
          - const: nxp,pcf8534a
      - minItems: 1
        items:
          - const: nxp,pcf85134
          - const: nxp,pcf8534a
      - minItems: 1
        items:
          - const: nxp,pcf85176
          - const: nxp,pcf8576d
      - minItems: 1
        items:
          - const: nxp,pcf8576c
          - const: nxp,pcf8576
      - minItems: 1
        items:
          - const: vinka,vk2c21
          - const: holtek,ht16c21
      - minItems: 1
        items:
          - const: vinka,vk2c22
          - const: holtek,ht16c22
      - minItems: 1
        items:
          - const: vinka,vk2c23
          - const: holtek,ht16c23
      - minItems: 1
        items:
          - const: vinka,vk2c24
          - const: holtek,ht16c24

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
    description: External clock, in place of the internal oscillator
    maxItems: 1

  vdd-supply:
    description: Supply of the logic, which must come and go together with VLCD

  vlcd-supply:
    description: Supply of the LCD. A board with one rail names it in both.

  holtek,external-vlcd:
    description:
      The pin that VLCD shares with the last segment output is fed by the board,
      so the chip neither drives that output nor adjusts the voltage.
    type: boolean

  nxp,backplanes:
    description: Number of backplanes that the glass has
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1, 2, 3, 4]
    default: 4

  nxp,bias-divider:
    description: The glass is made for 1/2 or for 1/3 bias.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [2, 3]
    default: 3

  nxp,frame-inversion:
    description: Invert the waveform by frame, for less power and more flicker.
    type: boolean

  nxp,frame-rate-hz:
    description: Frame rate on the internal oscillator, if not that after reset

  nxp,high-drive:
    description: The glass is large, and needs the stronger outputs.
    type: boolean

  nxp,no-ack:
    description: Pin SDAACK is not wired to SDA, so no byte is acknowledged.
    type: boolean

  nxp,subaddresses:
    description: Subaddresses of the chips at the first address, in rising order
    $ref: '#/$defs/chips'

  nxp,secondary-subaddresses:
    description: The same for the second address
    $ref: '#/$defs/chips'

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
        $ref: /schemas/leds/common.yaml#
        unevaluatedProperties: false

        properties:
          reg:
            description: The cells that light together as this icon
            items:
              items:
                - maximum: 1279
                - maximum: 3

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
    $ref: /schemas/leds/common.yaml#
    unevaluatedProperties: false

    properties:
      reg:
        maxItems: 1

      nxp,segments:
        description: One cell for each step, the lowest first
        $ref: '#/$defs/cells'
        uniqueItems: true

    required:
      - reg
      - nxp,segments

  '^line@[0-9a-f]+$':
    description:
      A row of digits. Either each digit is a child, or all are alike and take
      consecutive cells, (S, 0), (S, 1), ... (S + 1, 0), ...
    type: object
    additionalProperties: false

    properties:
      reg:
        maxItems: 1

      '#address-cells':
        const: 1

      '#size-cells':
        const: 0

      label: true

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
        description: Number of digits on consecutive cells, if not all that fit
        $ref: /schemas/types.yaml#/definitions/uint32
        minimum: 1

      nxp,right-to-left:
        description: The first of the consecutive cells are the rightmost digit.
        type: boolean

      nxp,segment-names:
        description:
          With children, the names for each digit that has none of its own.
          Otherwise those of one digit's consecutive cells, if they are not the
          data sheets' 7-segment wiring.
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
            description: What each cell in nxp,segments is
            $ref: '#/$defs/segment-names'

          nxp,segments:
            description: One cell for each name. Names and cells may repeat.
            $ref: '#/$defs/cells'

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
  cells:
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    items:
      items:
        - description: Segment output
          maximum: 1279
        - description: Backplane
          maximum: 3

  segment-names:
    description:
      a to f run clockwise from the top, and g is the middle bar. a1, a2, d1,
      d2, g1 and g2 are the left and right halves of bars. h, i, j are the upper
      and k, l, m the lower inner strokes, from left to right. minus and plus
      stand before the digit, and the other marks after it. none is a cell that
      is not part of the digit.
    $ref: /schemas/types.yaml#/definitions/non-unique-string-array
    items:
      enum: [a, b, c, d, e, f, g, a1, a2, d1, d2, g1, g2, h, i, j, k, l, m,
             minus, plus, dp, comma, colon, apostrophe, degree, none]

  chips:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    uniqueItems: true
    items:
      maximum: 7
    default: [0]

required:
  - compatible
  - reg

dependentSchemas:
  clocks:
    properties:
      nxp,frame-rate-hz: false
  nxp,secondary-subaddresses:
    properties:
      reg:
        minItems: 2
        maxItems: 2

allOf:
  - if:
      properties:
        compatible:
          contains:
            enum:
              - holtek,ht16c21
              - holtek,ht16c22
              - holtek,ht16c23
              - holtek,ht16c24
              - nxp,pca8561
              - nxp,pcf8551
              - nxp,pcf8553
              - rohm,bu9792
              - rohm,bu9796
              - vinka,vk2c21
              - vinka,vk2c22
              - vinka,vk2c23
              - vinka,vk2c24
    then:
      properties:
        reg:
          maxItems: 1
        nxp,subaddresses:
          items:
            - const: 0
    else:
      properties:
        nxp,frame-inversion: false
        nxp,high-drive: false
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
                    - nxp,pcf85132
          then:
            properties:
              nxp,frame-rate-hz:
                enum: [60, 65, 70, 75, 80, 85, 90]
          else:
            properties:
              nxp,frame-rate-hz: false

  - if:
      properties:
        compatible:
          contains:
            enum:
              - nxp,pca8561
              - nxp,pcf8551
              - nxp,pcf8553
    then:
      properties:
        reg:
          enum: [0x38, 0x39, 0x3a, 0x3b]
        nxp,frame-rate-hz:
          enum: [32, 64, 96, 128]

  - if:
      properties:
        compatible:
          contains:
            enum:
              - nxp,pca8561
              - nxp,pcf8551
    then:
      properties:
        reg:
          const: 0x38

  - if:
      properties:
        compatible:
          contains:
            enum:
              - rohm,bu9792
              - rohm,bu9796
    then:
      properties:
        reg:
          const: 0x3e
        nxp,backplanes:
          const: 4
        nxp,frame-rate-hz:
          enum: [53, 64, 71, 80]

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
      patternProperties:
        subaddresses$:
          items:
            maximum: 3

  - if:
      properties:
        compatible:
          contains:
            const: nxp,pce85133aug
    then:
      patternProperties:
        subaddresses$:
          items:
            - const: 0

  - if:
      properties:
        compatible:
          contains:
            enum:
              - holtek,ht16c21
              - holtek,ht16c22
              - holtek,ht16c23
              - holtek,ht16c24
              - vinka,vk2c21
              - vinka,vk2c22
              - vinka,vk2c23
              - vinka,vk2c24
    then:
      properties:
        clocks: false
        nxp,backplanes:
          const: 4
        nxp,frame-inversion: false
        nxp,frame-rate-hz:
          enum: [80, 160]
        nxp,high-drive: false
    else:
      properties:
        holtek,external-vlcd: false

  - if:
      properties:
        compatible:
          contains:
            enum:
              - holtek,ht16c21
              - vinka,vk2c21
    then:
      properties:
        reg:
          const: 0x38
        nxp,bias-divider:
          const: 3

  - if:
      properties:
        compatible:
          contains:
            enum:
              - holtek,ht16c22
              - vinka,vk2c22
    then:
      properties:
        reg:
          const: 0x3f

  - if:
      properties:
        compatible:
          contains:
            enum:
              - holtek,ht16c23
              - vinka,vk2c23
    then:
      properties:
        reg:
          const: 0x3e
        nxp,bias-divider:
          const: 3

  - if:
      properties:
        compatible:
          contains:
            enum:
              - holtek,ht16c24
              - vinka,vk2c24
    then:
      properties:
        reg:
          const: 0x3d
        nxp,bias-divider:
          const: 3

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

            line@0 {
                reg = <0>;
                nxp,num-digits = <8>;
            };

            line@1 {
                reg = <1>;
                #address-cells = <1>;
                #size-cells = <0>;

                digit@0 {
                    reg = <0>;
                    nxp,segment-names = "b", "c", "minus";
                    nxp,segments = <20 0>, <20 0>, <20 1>;
                };
            };

            gauge@2 {
                reg = <2>;
                label = "signal";
                nxp,segments = <29 0>, <29 1>, <29 2>;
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
