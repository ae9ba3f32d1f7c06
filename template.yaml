AWSTemplateFormatVersion: "2010-09-09"
Transform: AWS::Serverless-2016-10-31
Description: AuteurLabb, where filmmakers show projects and investors fund them.

Parameters:
  Stage:
    Type: String
    Default: dev
    AllowedValues: [dev, staging, prod]
  SuperAdminEmail:
    Type: String
    Description: An address that you control. The super admin logs in with it.
    AllowedPattern: '(?!admin@admin\.com$)[A-Za-z0-9_%+-]+(\.[A-Za-z0-9_%+-]+)*@[A-Za-z0-9-]+(\.[A-Za-z0-9-]+)+'
  Architecture:
    Type: String
    Default: arm64
    AllowedValues: [arm64, x86_64]
  FrontendUrl:
    Type: String
    Default: ""
    Description: The origin of the main front end, such as https://app.example.com.
    AllowedPattern: "(https?://[A-Za-z0-9.:-]+)?"
  PublicUrl:
    Type: String
    Default: ""
    Description: The origin of the API's custom domain, if it has one. Unsubscribe links point there.
    AllowedPattern: "(https://[A-Za-z0-9.:-]+)?"
  CorsOrigins:
    Type: String
    Default: ""
    Description: The origins of further front ends, separated by commas.
    AllowedPattern: "(https?://[A-Za-z0-9.:-]+(, ?https?://[A-Za-z0-9.:-]+)*)?"
  ReadEvents:
    Type: String
    Default: "false"
    AllowedValues: ["true", "false"]
    Description: Whether reads publish route events too.
  RequireEmail2FA:
    Type: String
    Default: "false"
    AllowedValues: ["true", "false"]
    Description: Whether every login needs an emailed code.
  RequireAdmin2FA:
    Type: String
    Default: "false"
    AllowedValues: ["true", "false"]
    Description: Whether every admin's session needs a second factor.
  SignUp:
    Type: String
    Default: open
    AllowedValues: [open, invitation]
    Description: Whether anyone can register, or only people who are invited.
  TermsUrl:
    Type: String
    Default: ""
    AllowedPattern: (https?://[^\s/]\S*)?
    MaxLength: 500
    Description: The terms that new members must accept.
  PrivacyUrl:
    Type: String
    Default: ""
    AllowedPattern: (https?://[^\s/]\S*)?
    MaxLength: 500
    Description: The privacy notice that new members must accept.
  TermsVersion:
    Type: String
    Default: "1"
    MaxLength: 64
    Description: What is recorded with each acceptance. Change it when either text changes.
  ContactEmail:
    Type: String
    Default: ""
    AllowedPattern: ([^@\s]+@[^@\s]+\.[^@\s]+)?
    Description: The address in the site's footer.
  EmailProvider:
    Type: String
    Default: ses
    AllowedValues: [ses, sendgrid]
  EmailFrom:
    Type: String
    Default: ""
    Description: The address that emails come from, which the provider must have verified. If it is empty, SuperAdminEmail.
    AllowedPattern: '([A-Za-z0-9_%+-]+(\.[A-Za-z0-9_%+-]+)*@[A-Za-z0-9-]+(\.[A-Za-z0-9-]+)+)?'
  SmtpUrlSecretArn:
    Type: String
    Default: ""
    Description: A secret that holds an SMTP server's URL. If it is given, it takes the place of EmailProvider.
    AllowedPattern: "(arn:[a-z-]+:secretsmanager:.+)?"
  SmsProvider:
    Type: String
    Default: sns
    AllowedValues: [sns, twilio, vonage, netgsm, none]
  PushProvider:
    Type: String
    Default: none
    AllowedValues: [fcm, onesignal, sns, none]
  ProviderSecretArn:
    Type: String
    Default: ""
    Description: A secret that holds the providers' settings, as a JSON object. See docs/providers.md.
    AllowedPattern: "(arn:[a-z-]+:secretsmanager:.+)?"
  ModelSecretArn:
    Type: String
    Default: ""
    Description: A secret that holds the settings of the assistant's models, as a JSON object. See docs/assistant.md.
    AllowedPattern: "(arn:[a-z-]+:secretsmanager:.+)?"
  RequestsPerSecond:
    Type: Number
    Default: 500
    MinValue: 1
  StorageQuotaMb:
    Type: Number
    Default: 1024
    MinValue: 0
    Description: How many megabytes of files each member may keep.
  LogRetentionDays:
    Type: Number
    Default: 30
    AllowedValues: [7, 14, 30, 90, 180, 365]
  AlarmEmail:
    Type: String
    Default: ""
    Description: Who is told of alarms.
  OperatorRoleArn:
    Type: String
    Default: ""
    Description: The role or user that runs `auteurlabb doctor`, `reindex`, `replay` and `import`, which call the search domain.
    AllowedPattern: "(arn:[a-z-]+:iam::[0-9]{12}:(role|user)/.+)?"
  SearchInstanceType:
    Type: String
    Default: t3.small.search
  SearchShards:
    Type: Number
    Default: 1
    MinValue: 1
    MaxValue: 1024
    Description: How many shards a new search index gets. After a change, run `auteurlabb reindex`.
  SearchEndpoint:
    Type: String
    Default: ""
    Description: The URL of an existing OpenSearch 2 cluster. If it is empty, the stack makes a domain.
  SearchDomainArn:
    Type: String
    Default: ""
    Description: The ARN of that existing cluster, if it is an Amazon OpenSearch Service domain.
  AwsEndpointUrl:
    Type: String
    Default: ""
    Description: For `sam local` only.

Conditions:
  IsProd: !Equals [!Ref Stage, prod]
  OwnsSearch: !Equals [!Ref SearchEndpoint, ""]
  SearchUsesIam: !Or [!Condition OwnsSearch, !Not [!Equals [!Ref SearchDomainArn, ""]]]
  HasFrontend: !Not [!Equals [!Ref FrontendUrl, ""]]
  HasPublicUrl: !Not [!Equals [!Ref PublicUrl, ""]]
  HasOperator: !Not [!Equals [!Ref OperatorRoleArn, ""]]
  HasAlarmEmail: !Not [!Equals [!Ref AlarmEmail, ""]]
  HasEndpointUrl: !Not [!Equals [!Ref AwsEndpointUrl, ""]]
  HasEmailFrom: !Not [!Equals [!Ref EmailFrom, ""]]
  UsesSmtp: !Not [!Equals [!Ref SmtpUrlSecretArn, ""]]
  UsesSes: !And [!Equals [!Ref SmtpUrlSecretArn, ""], !Equals [!Ref EmailProvider, ses]]
  UsesSns: !Equals [!Ref SmsProvider, sns]
  PushesBySns: !Equals [!Ref PushProvider, sns]
  HasProviderSecret: !Not [!Equals [!Ref ProviderSecretArn, ""]]
  HasModelSecret: !Not [!Equals [!Ref ModelSecretArn, ""]]
  PublishesReads: !Equals [!Ref ReadEvents, "true"]

Globals:
  Function:
    Runtime: provided.al2023
    Architectures: [!Ref Architecture]
    MemorySize: 256
    Timeout: 25
    LoggingConfig: { LogGroup: !Ref FunctionLogs }
    Environment:
      Variables:
        STAGE: !Ref Stage
        TABLE_NAME: !Ref Table
        EVENT_BUS: !Ref EventBus
        SEARCH_URL: !If [OwnsSearch, !Sub "https://${SearchDomain.DomainEndpoint}", !Ref SearchEndpoint]
        SEARCH_ALIAS: !Sub auteurlabb-${Stage}
        SEARCH_SHARDS: !Ref SearchShards
        FRONTEND_URL: !Ref FrontendUrl
        CORS_ORIGINS: !Ref CorsOrigins
        REQUIRE_EMAIL_2FA: !Ref RequireEmail2FA
        REQUIRE_ADMIN_2FA: !Ref RequireAdmin2FA
        SIGN_UP: !Ref SignUp
        TERMS_URL: !Ref TermsUrl
        PRIVACY_URL: !Ref PrivacyUrl
        TERMS_VERSION: !Ref TermsVersion
        CONTACT_EMAIL: !Ref ContactEmail
        READ_EVENTS: !Ref ReadEvents
        STORAGE_QUOTA_MB: !Ref StorageQuotaMb
        UPLOAD_ORIGIN: !Sub https://${AvatarBucket.RegionalDomainName}
        AWS_ENDPOINT_URL: !If [HasEndpointUrl, !Ref AwsEndpointUrl, !Ref AWS::NoValue]
        # `sam local` can set only variables that are declared. A stack takes the API's URL from each request.
        API_URL: !If [HasEndpointUrl, "http://127.0.0.1:3000", !Ref AWS::NoValue]
        LOCAL_BUCKET_URL: !If [HasEndpointUrl, "", !Ref AWS::NoValue]
        # `sam local` has no WebSocket API.
        SOCKET_URL: !If [HasEndpointUrl, "", !Sub "wss://${SocketApi}.execute-api.${AWS::Region}.${AWS::URLSuffix}/${Stage}"]

Resources:
  # Data

  Table:
    Type: AWS::DynamoDB::Table
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      BillingMode: PAY_PER_REQUEST
      AttributeDefinitions:
        - { AttributeName: pk, AttributeType: S }
        - { AttributeName: sk, AttributeType: S }
        - { AttributeName: backlogShard, AttributeType: S }
        - { AttributeName: expiresAt, AttributeType: "N" }
      KeySchema:
        - { AttributeName: pk, KeyType: HASH }
        - { AttributeName: sk, KeyType: RANGE }
      # Only index jobs and outbox items are in it, and only the sweeper reads it.
      GlobalSecondaryIndexes:
        - IndexName: backlog
          KeySchema:
            - { AttributeName: backlogShard, KeyType: HASH }
            - { AttributeName: expiresAt, KeyType: RANGE }
          Projection: { ProjectionType: KEYS_ONLY }
      StreamSpecification: { StreamViewType: KEYS_ONLY }
      TimeToLiveSpecification: { AttributeName: expiresAt, Enabled: true }
      PointInTimeRecoverySpecification: { PointInTimeRecoveryEnabled: true }
      DeletionProtectionEnabled: !If [IsProd, true, false]

  # It holds all files, and not only avatars. A new name would replace it.
  AvatarBucket:
    Type: AWS::S3::Bucket
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      BucketEncryption:
        ServerSideEncryptionConfiguration: [{ ServerSideEncryptionByDefault: { SSEAlgorithm: AES256 } }]
      # A presigned URL is its own credential, so any page that has one may use it.
      CorsConfiguration:
        CorsRules: [{ AllowedOrigins: ["*"], AllowedMethods: [GET, PUT], AllowedHeaders: ["*"] }]
      LifecycleConfiguration:
        Rules: [{ Prefix: incoming/, ExpirationInDays: 1, Status: Enabled }]
      OwnershipControls: { Rules: [{ ObjectOwnership: BucketOwnerEnforced }] }
      PublicAccessBlockConfiguration:
        { BlockPublicAcls: true, BlockPublicPolicy: true, IgnorePublicAcls: true, RestrictPublicBuckets: true }

  AvatarBucketPolicy:
    Type: AWS::S3::BucketPolicy
    Properties:
      Bucket: !Ref AvatarBucket
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Deny
            Principal: "*"
            Action: s3:*
            Resource: [!GetAtt AvatarBucket.Arn, !Sub "${AvatarBucket.Arn}/*"]
            Condition: { Bool: { "aws:SecureTransport": "false" } }

  SearchDomain:
    Type: AWS::OpenSearchService::Domain
    Condition: OwnsSearch
    # The index can be rebuilt from the table.
    DeletionPolicy: Delete
    UpdateReplacePolicy: Delete
    Properties:
      EngineVersion: OpenSearch_2.19
      ClusterConfig:
        InstanceType: !Ref SearchInstanceType
        InstanceCount: !If [IsProd, 3, 1]
        ZoneAwarenessEnabled: !If [IsProd, true, false]
        ZoneAwarenessConfig: !If [IsProd, { AvailabilityZoneCount: 3 }, !Ref AWS::NoValue]
      EBSOptions: { EBSEnabled: true, VolumeType: gp3, VolumeSize: 20 }
      EncryptionAtRestOptions: { Enabled: true }
      NodeToNodeEncryptionOptions: { Enabled: true }
      DomainEndpointOptions: { EnforceHTTPS: true, TLSSecurityPolicy: Policy-Min-TLS-1-2-PFS-2023-10 }
      # This allows nothing, so a request must be signed by someone whose own policy allows it.
      # It then turns away everyone else in the account.
      AccessPolicies:
        Version: "2012-10-17"
        Statement:
          - Effect: Deny
            Principal: { AWS: !Sub "arn:${AWS::Partition}:iam::${AWS::AccountId}:root" }
            Action: es:ESHttp*
            Resource: !Sub arn:${AWS::Partition}:es:${AWS::Region}:${AWS::AccountId}:domain/*
            Condition:
              ArnNotEquals:
                aws:PrincipalArn:
                  # BEGIN ARNs of roles with SEARCH or CHECK_SEARCH, written by `cargo run --bin generate`
                  - !GetAtt ReadTableCheckSearchRole.Arn
                  - !GetAtt ReadTableSearchRole.Arn
                  - !GetAtt SearcherRole.Arn
                  - !GetAtt ReadTableSearchWriteTableRole.Arn
                  - !GetAtt AssistantRole.Arn
                  - !GetAtt AccountsRole.Arn
                  - !GetAtt ReadTableSearchReadFilesRole.Arn
                  # END ARNs of roles with SEARCH or CHECK_SEARCH
                  - !GetAtt IndexerRole.Arn
                  - !GetAtt ListenerRole.Arn
                  - !GetAtt SweeperRole.Arn
                  - !GetAtt RepairerRole.Arn
                  - !If [HasOperator, !Ref OperatorRoleArn, !Ref AWS::NoValue]

  EventBus:
    Type: AWS::Events::EventBus
    Properties:
      Name: !Ref AWS::StackName

  EventArchive:
    Type: AWS::Events::Archive
    Properties:
      SourceArn: !GetAtt EventBus.Arn
      RetentionDays: 30

  SigningKey:
    Type: AWS::SecretsManager::Secret
    Properties:
      Description: The RSA key that signs access tokens. The first function to need it fills it in.

  SuperAdminPassword:
    Type: AWS::SecretsManager::Secret
    Properties:
      Description: The super admin's first password.
      GenerateSecretString: { PasswordLength: 32, ExcludePunctuation: true }

  # Rights

  WriteLogs:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: [logs:CreateLogStream, logs:PutLogEvents]
            Resource: !GetAtt FunctionLogs.Arn

  ReadTable:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query]
            Resource: !GetAtt Table.Arn

  WriteTable:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: [dynamodb:PutItem, dynamodb:DeleteItem, dynamodb:ConditionCheckItem]
            Resource: !GetAtt Table.Arn

  FollowStream:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: [dynamodb:DescribeStream, dynamodb:GetRecords, dynamodb:GetShardIterator]
            Resource: !GetAtt Table.StreamArn
          - Effect: Allow
            Action: [dynamodb:ListStreams]
            Resource: "*"
          - Effect: Allow
            Action: [sqs:SendMessage]
            Resource: !GetAtt DeadLetterQueue.Arn

  FinishIndexJobs:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: [dynamodb:DeleteItem]
            Resource: !GetAtt Table.Arn
            Condition: { "ForAllValues:StringLike": { "dynamodb:LeadingKeys": ["user#*", "accessChanges"] } }

  RelayOutbox:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: [dynamodb:BatchGetItem, dynamodb:DeleteItem]
            Resource: !GetAtt Table.Arn
            Condition: { "ForAllValues:StringLike": { "dynamodb:LeadingKeys": ["act#*"] } }
          - Effect: Allow
            Action: [events:PutEvents]
            Resource: !GetAtt EventBus.Arn

  ScanTable:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: [dynamodb:Scan]
            Resource: !GetAtt Table.Arn

  SignTokens:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: [secretsmanager:GetSecretValue, secretsmanager:PutSecretValue]
            Resource: !Ref SigningKey
          - Effect: Allow
            Action: [secretsmanager:GetSecretValue]
            Resource: !Ref SuperAdminPassword

  DeleteAvatars:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: [s3:DeleteObject]
            Resource: !Sub ${AvatarBucket.Arn}/*

  ReadFiles:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: [s3:GetObject]
            Resource: !Sub ${AvatarBucket.Arn}/files/*
          # Without the right to list, S3 answers for a missing object with a 403.
          - Effect: Allow
            Action: [s3:ListBucket]
            Resource: !GetAtt AvatarBucket.Arn

  ServeAvatars:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: [s3:GetObject, s3:PutObject, s3:DeleteObject]
            Resource: !Sub ${AvatarBucket.Arn}/*
          # Without the right to list, S3 answers for a missing object with a 403.
          - Effect: Allow
            Action: [s3:ListBucket]
            Resource: !GetAtt AvatarBucket.Arn

  SendBySes:
    Type: AWS::IAM::ManagedPolicy
    Condition: UsesSes
    Properties:
      Roles:
        - !Ref SenderRole
        - !Ref DispatcherRole
        # BEGIN names of roles with SEND_CODES, written by `cargo run --bin generate`
        - !Ref AccountsRole
        # END names of roles with SEND_CODES
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: [ses:SendEmail, ses:SendRawEmail]
            Resource:
              - !Sub arn:${AWS::Partition}:ses:${AWS::Region}:${AWS::AccountId}:identity/*
              - !Sub arn:${AWS::Partition}:ses:${AWS::Region}:${AWS::AccountId}:configuration-set/*

  SendBySmtp:
    Type: AWS::IAM::ManagedPolicy
    Condition: UsesSmtp
    # The linter tries the empty default of SmtpUrlSecretArn, which the condition rules out.
    Metadata: { cfn-lint: { config: { ignore_checks: [W1030] } } }
    Properties:
      Roles:
        - !Ref SenderRole
        - !Ref DispatcherRole
        # BEGIN names of roles with SEND_CODES, written by `cargo run --bin generate`
        - !Ref AccountsRole
        # END names of roles with SEND_CODES
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: [secretsmanager:GetSecretValue]
            Resource: !Ref SmtpUrlSecretArn

  SendBySns:
    Type: AWS::IAM::ManagedPolicy
    Condition: UsesSns
    Properties:
      Roles:
        - !Ref SenderRole
        - !Ref DispatcherRole
        # BEGIN names of roles with SEND_CODES, written by `cargo run --bin generate`
        - !Ref AccountsRole
        # END names of roles with SEND_CODES
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: [sns:Publish]
            # A phone number has no ARN, so this allows those and no topic.
            NotResource: !Sub arn:${AWS::Partition}:sns:*:*:*

  PushBySns:
    Type: AWS::IAM::ManagedPolicy
    Condition: PushesBySns
    Properties:
      Roles: [!Ref SenderRole, !Ref DispatcherRole]
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: [sns:Publish]
            Resource:
              - !Sub arn:${AWS::Partition}:sns:${AWS::Region}:${AWS::AccountId}:app/*
              - !Sub arn:${AWS::Partition}:sns:${AWS::Region}:${AWS::AccountId}:endpoint/*
          # IAM knows no resource for these.
          - Effect: Allow
            Action: [sns:CreatePlatformEndpoint, sns:DeleteEndpoint]
            Resource: "*"

  ReadProviderSecret:
    Type: AWS::IAM::ManagedPolicy
    Condition: HasProviderSecret
    # The linter tries the empty default of ProviderSecretArn, which the condition rules out.
    Metadata: { cfn-lint: { config: { ignore_checks: [W1030] } } }
    Properties:
      Roles:
        - !Ref SenderRole
        - !Ref DispatcherRole
        # BEGIN names of roles with SEND_CODES, written by `cargo run --bin generate`
        - !Ref AccountsRole
        # END names of roles with SEND_CODES
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: [secretsmanager:GetSecretValue]
            Resource: !Ref ProviderSecretArn

  ReadModelSecret:
    Type: AWS::IAM::ManagedPolicy
    Condition: HasModelSecret
    # The linter tries the empty default of ModelSecretArn, which the condition rules out.
    Metadata: { cfn-lint: { config: { ignore_checks: [W1030] } } }
    Properties:
      Roles:
        # BEGIN names of roles with ASK_MODELS, written by `cargo run --bin generate`
        - !Ref AssistantRole
        # END names of roles with ASK_MODELS
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: [secretsmanager:GetSecretValue]
            Resource: !Ref ModelSecretArn

  ReadLogs:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: [logs:FilterLogEvents]
            Resource: !GetAtt FunctionLogs.Arn

  ManageSockets:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: [execute-api:ManageConnections]
            Resource: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${SocketApi}/${Stage}/*
          - Effect: Allow
            Action: [dynamodb:PutItem, dynamodb:DeleteItem]
            Resource: !GetAtt Table.Arn
            Condition: { "ForAllValues:StringLike": { "dynamodb:LeadingKeys": ["user#*", "socket#*"] } }

  TakeFromListenerQueue:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: [sqs:ReceiveMessage, sqs:DeleteMessage, sqs:GetQueueAttributes]
            Resource: !GetAtt ListenerQueue.Arn

  AnnounceReads:
    Type: AWS::IAM::ManagedPolicy
    Condition: PublishesReads
    Properties:
      Roles:
        # BEGIN names of roles with ANNOUNCE_READS, written by `cargo run --bin generate`
        - !Ref ReaderRole
        - !Ref SearcherRole
        # END names of roles with ANNOUNCE_READS
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: [dynamodb:PutItem]
            Resource: !GetAtt Table.Arn
            Condition: { "ForAllValues:StringLike": { "dynamodb:LeadingKeys": ["act#*"] } }

  # These two name their roles, and not the other way round, because the domain names the roles too.
  UseSearch:
    Type: AWS::IAM::ManagedPolicy
    Condition: SearchUsesIam
    # The linter tries the empty default of SearchDomainArn, which the condition rules out.
    Metadata: { cfn-lint: { config: { ignore_checks: [W1031] } } }
    Properties:
      Roles:
        - !Ref IndexerRole
        - !Ref SweeperRole
        - !Ref RepairerRole
        - !Ref ListenerRole
        # BEGIN names of roles with SEARCH, written by `cargo run --bin generate`
        - !Ref ReadTableSearchRole
        - !Ref SearcherRole
        - !Ref ReadTableSearchWriteTableRole
        - !Ref AssistantRole
        - !Ref ReadTableSearchReadFilesRole
        # END names of roles with SEARCH
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: [es:ESHttpGet, es:ESHttpPost, es:ESHttpPut]
            Resource:
              Fn::Sub:
                - ${Domain}/auteurlabb-${Stage}*
                - Domain: !If [OwnsSearch, !GetAtt SearchDomain.Arn, !Ref SearchDomainArn]

  PingSearch:
    Type: AWS::IAM::ManagedPolicy
    Condition: SearchUsesIam
    # The linter tries the empty default of SearchDomainArn, which the condition rules out.
    Metadata: { cfn-lint: { config: { ignore_checks: [W1031] } } }
    Properties:
      Roles:
        # BEGIN names of roles with CHECK_SEARCH, written by `cargo run --bin generate`
        - !Ref ReadTableCheckSearchRole
        - !Ref AccountsRole
        # END names of roles with CHECK_SEARCH
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: [es:ESHttpGet]
            Resource:
              Fn::Sub:
                - ${Domain}/auteurlabb-${Stage}/_count
                - Domain: !If [OwnsSearch, !GetAtt SearchDomain.Arn, !Ref SearchDomainArn]

  # BEGIN roles, written by `cargo run --bin generate`
  NoDataRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement: [{ Effect: Allow, Action: sts:AssumeRole, Principal: { Service: lambda.amazonaws.com } }]
      ManagedPolicyArns: [!Ref WriteLogs]

  ReaderRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement: [{ Effect: Allow, Action: sts:AssumeRole, Principal: { Service: lambda.amazonaws.com } }]
      ManagedPolicyArns: [!Ref WriteLogs, !Ref ReadTable]

  ReadTableCheckSearchRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement: [{ Effect: Allow, Action: sts:AssumeRole, Principal: { Service: lambda.amazonaws.com } }]
      ManagedPolicyArns: [!Ref WriteLogs, !Ref ReadTable]

  ReadTableSearchRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement: [{ Effect: Allow, Action: sts:AssumeRole, Principal: { Service: lambda.amazonaws.com } }]
      ManagedPolicyArns: [!Ref WriteLogs, !Ref ReadTable]

  SearcherRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement: [{ Effect: Allow, Action: sts:AssumeRole, Principal: { Service: lambda.amazonaws.com } }]
      ManagedPolicyArns: [!Ref WriteLogs, !Ref ReadTable]

  LogReaderRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement: [{ Effect: Allow, Action: sts:AssumeRole, Principal: { Service: lambda.amazonaws.com } }]
      ManagedPolicyArns: [!Ref WriteLogs, !Ref ReadTable, !Ref ReadLogs]

  WriterRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement: [{ Effect: Allow, Action: sts:AssumeRole, Principal: { Service: lambda.amazonaws.com } }]
      ManagedPolicyArns: [!Ref WriteLogs, !Ref ReadTable, !Ref WriteTable]

  ReadTableSearchWriteTableRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement: [{ Effect: Allow, Action: sts:AssumeRole, Principal: { Service: lambda.amazonaws.com } }]
      ManagedPolicyArns: [!Ref WriteLogs, !Ref ReadTable, !Ref WriteTable]

  FileDeleterRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement: [{ Effect: Allow, Action: sts:AssumeRole, Principal: { Service: lambda.amazonaws.com } }]
      ManagedPolicyArns: [!Ref WriteLogs, !Ref ReadTable, !Ref WriteTable, !Ref DeleteAvatars]

  AssistantRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement: [{ Effect: Allow, Action: sts:AssumeRole, Principal: { Service: lambda.amazonaws.com } }]
      ManagedPolicyArns: [!Ref WriteLogs, !Ref ReadTable, !Ref WriteTable]

  TokenIssuerRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement: [{ Effect: Allow, Action: sts:AssumeRole, Principal: { Service: lambda.amazonaws.com } }]
      ManagedPolicyArns: [!Ref WriteLogs, !Ref ReadTable, !Ref WriteTable, !Ref SignTokens]

  ReadTableWriteTableKeepFilesRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement: [{ Effect: Allow, Action: sts:AssumeRole, Principal: { Service: lambda.amazonaws.com } }]
      ManagedPolicyArns: [!Ref WriteLogs, !Ref ReadTable, !Ref WriteTable, !Ref ServeAvatars]

  AccountsRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement: [{ Effect: Allow, Action: sts:AssumeRole, Principal: { Service: lambda.amazonaws.com } }]
      ManagedPolicyArns: [!Ref WriteLogs, !Ref ReadTable, !Ref WriteTable, !Ref SignTokens, !Ref ServeAvatars]

  ReadTableReadFilesRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement: [{ Effect: Allow, Action: sts:AssumeRole, Principal: { Service: lambda.amazonaws.com } }]
      ManagedPolicyArns: [!Ref WriteLogs, !Ref ReadTable, !Ref ReadFiles]

  ReadTableSearchReadFilesRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement: [{ Effect: Allow, Action: sts:AssumeRole, Principal: { Service: lambda.amazonaws.com } }]
      ManagedPolicyArns: [!Ref WriteLogs, !Ref ReadTable, !Ref ReadFiles]

  ReadTableWriteTableReadFilesRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement: [{ Effect: Allow, Action: sts:AssumeRole, Principal: { Service: lambda.amazonaws.com } }]
      ManagedPolicyArns: [!Ref WriteLogs, !Ref ReadTable, !Ref WriteTable, !Ref ReadFiles]

  # END roles

  IndexerRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement: [{ Effect: Allow, Action: sts:AssumeRole, Principal: { Service: lambda.amazonaws.com } }]
      ManagedPolicyArns: [!Ref WriteLogs, !Ref FollowStream, !Ref ReadTable, !Ref FinishIndexJobs]

  RelayRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement: [{ Effect: Allow, Action: sts:AssumeRole, Principal: { Service: lambda.amazonaws.com } }]
      ManagedPolicyArns: [!Ref WriteLogs, !Ref FollowStream, !Ref RelayOutbox]

  SweeperRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement: [{ Effect: Allow, Action: sts:AssumeRole, Principal: { Service: lambda.amazonaws.com } }]
      ManagedPolicyArns: [!Ref WriteLogs, !Ref ReadTable, !Ref FinishIndexJobs, !Ref RelayOutbox]
      Policies:
        - PolicyName: ReadBacklog
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [dynamodb:Query]
                Resource: !Sub ${Table.Arn}/index/backlog

  RepairerRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement: [{ Effect: Allow, Action: sts:AssumeRole, Principal: { Service: lambda.amazonaws.com } }]
      ManagedPolicyArns: [!Ref WriteLogs, !Ref ReadTable, !Ref ScanTable]
      Policies:
        - PolicyName: AddLookups
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [dynamodb:PutItem]
                Resource: !GetAtt Table.Arn
                Condition: { "ForAllValues:StringLike": { "dynamodb:LeadingKeys": ["lookup#*", "job#*"] } }

  EraserRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement: [{ Effect: Allow, Action: sts:AssumeRole, Principal: { Service: lambda.amazonaws.com } }]
      ManagedPolicyArns: [!Ref WriteLogs, !Ref ReadTable, !Ref ScanTable, !Ref WriteTable, !Ref ServeAvatars]

  ListenerRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement: [{ Effect: Allow, Action: sts:AssumeRole, Principal: { Service: lambda.amazonaws.com } }]
      ManagedPolicyArns: [!Ref WriteLogs, !Ref ReadTable, !Ref WriteTable, !Ref TakeFromListenerQueue]

  SenderRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement: [{ Effect: Allow, Action: sts:AssumeRole, Principal: { Service: lambda.amazonaws.com } }]
      ManagedPolicyArns: [!Ref WriteLogs, !Ref ReadTable, !Ref WriteTable]

  DispatcherRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement: [{ Effect: Allow, Action: sts:AssumeRole, Principal: { Service: lambda.amazonaws.com } }]
      ManagedPolicyArns: [!Ref WriteLogs, !Ref ReadTable, !Ref WriteTable, !Ref ScanTable]

  RealtimeRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement: [{ Effect: Allow, Action: sts:AssumeRole, Principal: { Service: lambda.amazonaws.com } }]
      ManagedPolicyArns: [!Ref WriteLogs, !Ref ReadTable, !Ref ManageSockets]

  # It reads strangers' files, so it can read no account or message, and no file but a document's.
  RendererRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement: [{ Effect: Allow, Action: sts:AssumeRole, Principal: { Service: lambda.amazonaws.com } }]
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: RenderDocuments
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query]
                Resource: !GetAtt Table.Arn
                Condition: { "ForAllValues:StringLike": { "dynamodb:LeadingKeys": ["projectDocument#*", "filmProject#*"] } }
              # A write also has its outbox item, its index job and its share of the owner's quota.
              - Effect: Allow
                Action: [dynamodb:PutItem, dynamodb:DeleteItem]
                Resource: !GetAtt Table.Arn
                Condition: { "ForAllValues:StringLike": { "dynamodb:LeadingKeys": ["projectDocument#*", "act#*", "user#*"] } }
              - Effect: Allow
                Action: [s3:GetObject, s3:PutObject, s3:DeleteObject]
                Resource: !Sub ${AvatarBucket.Arn}/files/projectDocument/*

  # Workers

  IndexerFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: workers } }
    Properties:
      CodeUri: functions/workers
      Handler: indexer
      Role: !GetAtt IndexerRole.Arn
      MemorySize: 1024
      Timeout: 120

  IndexerTrigger:
    Type: AWS::Lambda::EventSourceMapping
    Properties:
      FunctionName: !Ref IndexerFunction
      EventSourceArn: !GetAtt Table.StreamArn
      StartingPosition: TRIM_HORIZON
      BatchSize: 100
      FunctionResponseTypes: [ReportBatchItemFailures]
      BisectBatchOnFunctionError: true
      MaximumRetryAttempts: 12
      DestinationConfig: { OnFailure: { Destination: !GetAtt DeadLetterQueue.Arn } }
      FilterCriteria:
        Filters:
          - Pattern: '{"eventName":["INSERT"],"dynamodb":{"Keys":{"sk":{"S":[{"prefix":"outlook#unindexed#"}]}}}}'

  RelayFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: workers } }
    Properties:
      CodeUri: functions/workers
      Handler: relay
      Role: !GetAtt RelayRole.Arn
      MemorySize: 512
      Timeout: 120

  RelayTrigger:
    Type: AWS::Lambda::EventSourceMapping
    Properties:
      FunctionName: !Ref RelayFunction
      EventSourceArn: !GetAtt Table.StreamArn
      StartingPosition: TRIM_HORIZON
      BatchSize: 100
      FunctionResponseTypes: [ReportBatchItemFailures]
      BisectBatchOnFunctionError: true
      MaximumRetryAttempts: 12
      DestinationConfig: { OnFailure: { Destination: !GetAtt DeadLetterQueue.Arn } }
      FilterCriteria:
        Filters:
          - Pattern: '{"eventName":["INSERT"],"dynamodb":{"Keys":{"sk":{"S":["outbox"]}}}}'

  SweeperFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: workers } }
    Properties:
      CodeUri: functions/workers
      Handler: sweeper
      Role: !GetAtt SweeperRole.Arn
      MemorySize: 1024
      Timeout: 900
      Events:
        Hourly:
          Type: Schedule
          Properties: { Schedule: rate(1 hour) }

  RepairerFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: workers } }
    Properties:
      CodeUri: functions/workers
      Handler: repairer
      Role: !GetAtt RepairerRole.Arn
      MemorySize: 1024
      Timeout: 900
      Events:
        Hourly:
          Type: Schedule
          Properties: { Schedule: rate(1 hour) }

  EraserFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: workers } }
    Properties:
      CodeUri: functions/workers
      Handler: eraser
      Role: !GetAtt EraserRole.Arn
      MemorySize: 1024
      Timeout: 900
      Environment:
        Variables:
          AVATAR_BUCKET: !Ref AvatarBucket
      Events:
        Hourly:
          Type: Schedule
          Properties: { Schedule: rate(1 hour) }

  DeadLetterQueue:
    Type: AWS::SQS::Queue
    Properties:
      MessageRetentionPeriod: 1209600
      SqsManagedSseEnabled: true

  # Notifications

  # Lambda would try an event three times. A queue keeps it for as long as the table is down.
  ListenerQueue:
    Type: AWS::SQS::Queue
    Properties:
      MessageRetentionPeriod: 1209600
      VisibilityTimeout: 150
      SqsManagedSseEnabled: true

  ListenerQueuePolicy:
    Type: AWS::SQS::QueuePolicy
    Properties:
      Queues: [!Ref ListenerQueue]
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Principal: { Service: events.amazonaws.com }
            Action: sqs:SendMessage
            Resource: !GetAtt ListenerQueue.Arn
            Condition:
              ArnLike:
                aws:SourceArn: !Sub arn:${AWS::Partition}:events:${AWS::Region}:${AWS::AccountId}:rule/${EventBus}/*

  ListenerFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: notification } }
    Properties:
      CodeUri: functions/notification
      Handler: listener
      Role: !GetAtt ListenerRole.Arn

  ListenerTrigger:
    Type: AWS::Lambda::EventSourceMapping
    Properties:
      FunctionName: !Ref ListenerFunction
      EventSourceArn: !GetAtt ListenerQueue.Arn
      BatchSize: 10
      FunctionResponseTypes: [ReportBatchItemFailures]

  SenderFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: notification } }
    Properties:
      CodeUri: functions/notification
      Handler: sender
      Role: !GetAtt SenderRole.Arn
      Environment:
        Variables:
          API_URL: !If [HasPublicUrl, !Ref PublicUrl, !Sub "https://${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}/${Stage}"]
          EMAIL_PROVIDER: !If [UsesSmtp, smtp, !Ref EmailProvider]
          EMAIL_FROM: !If [HasEmailFrom, !Ref EmailFrom, !Ref SuperAdminEmail]
          SMTP_URL_SECRET: !Ref SmtpUrlSecretArn
          PROVIDER_SECRET: !Ref ProviderSecretArn
          SMS_PROVIDER: !Ref SmsProvider
          PUSH_PROVIDER: !Ref PushProvider

  SenderPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref SenderFunction
      Action: lambda:InvokeFunction
      Principal: events.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:events:${AWS::Region}:${AWS::AccountId}:rule/${EventBus}/*

  DispatcherFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: notification } }
    Properties:
      CodeUri: functions/notification
      Handler: dispatcher
      Role: !GetAtt DispatcherRole.Arn
      Environment:
        Variables:
          API_URL: !If [HasPublicUrl, !Ref PublicUrl, !Sub "https://${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}/${Stage}"]
          EMAIL_PROVIDER: !If [UsesSmtp, smtp, !Ref EmailProvider]
          EMAIL_FROM: !If [HasEmailFrom, !Ref EmailFrom, !Ref SuperAdminEmail]
          SMTP_URL_SECRET: !Ref SmtpUrlSecretArn
          PROVIDER_SECRET: !Ref ProviderSecretArn
          SMS_PROVIDER: !Ref SmsProvider
          PUSH_PROVIDER: !Ref PushProvider
      Timeout: 120
      Events:
        EachMinute:
          Type: Schedule
          Properties: { Schedule: rate(1 minute) }

  # Realtime

  SocketApi:
    Type: AWS::ApiGatewayV2::Api
    Properties:
      Name: !Sub ${AWS::StackName}-sockets
      ProtocolType: WEBSOCKET
      RouteSelectionExpression: $request.body.action

  SocketIntegration:
    Type: AWS::ApiGatewayV2::Integration
    Properties:
      ApiId: !Ref SocketApi
      IntegrationType: AWS_PROXY
      IntegrationUri: !Sub arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${SocketFunction.Arn}/invocations
      CredentialsArn: !GetAtt GatewayRole.Arn

  SocketConnectRoute:
    Type: AWS::ApiGatewayV2::Route
    Properties: { ApiId: !Ref SocketApi, RouteKey: $connect, Target: !Sub "integrations/${SocketIntegration}" }

  SocketDisconnectRoute:
    Type: AWS::ApiGatewayV2::Route
    Properties: { ApiId: !Ref SocketApi, RouteKey: $disconnect, Target: !Sub "integrations/${SocketIntegration}" }

  SocketDefaultRoute:
    Type: AWS::ApiGatewayV2::Route
    Properties: { ApiId: !Ref SocketApi, RouteKey: $default, Target: !Sub "integrations/${SocketIntegration}" }

  SocketStage:
    Type: AWS::ApiGatewayV2::Stage
    DependsOn: [SocketConnectRoute, SocketDisconnectRoute, SocketDefaultRoute]
    Properties:
      ApiId: !Ref SocketApi
      StageName: !Ref Stage
      AutoDeploy: true
      DefaultRouteSettings: { ThrottlingRateLimit: !Ref RequestsPerSecond, ThrottlingBurstLimit: !Ref RequestsPerSecond }

  SocketFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: realtime } }
    Properties:
      CodeUri: functions/realtime
      Handler: socket
      Role: !GetAtt RealtimeRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      Environment:
        Variables:
          SOCKET_MANAGEMENT_URL: !Sub https://${SocketApi}.execute-api.${AWS::Region}.${AWS::URLSuffix}/${Stage}

  BroadcasterFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: realtime } }
    Properties:
      CodeUri: functions/realtime
      Handler: broadcaster
      Role: !GetAtt RealtimeRole.Arn
      Environment:
        Variables:
          SOCKET_MANAGEMENT_URL: !Sub https://${SocketApi}.execute-api.${AWS::Region}.${AWS::URLSuffix}/${Stage}

  BroadcasterPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref BroadcasterFunction
      Action: lambda:InvokeFunction
      Principal: events.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:events:${AWS::Region}:${AWS::AccountId}:rule/${EventBus}/*

  # Documents

  RendererFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: documents } }
    Properties:
      CodeUri: functions/documents
      Handler: renderer
      Role: !GetAtt RendererRole.Arn
      # One whole core, and room for the child process's gigabyte.
      MemorySize: 1769
      Timeout: 120
      Environment:
        Variables:
          AVATAR_BUCKET: !Ref AvatarBucket

  RendererPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref RendererFunction
      Action: lambda:InvokeFunction
      Principal: events.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:events:${AWS::Region}:${AWS::AccountId}:rule/${EventBus}/*

  # The bus's rules

  # BEGIN rules, written by `cargo run --bin generate`
  StudioApprovalStatusChangedRule:
    Type: AWS::Events::Rule
    Properties:
      EventBusName: !Ref EventBus
      EventPattern: '{"source":["auteurlabb"],"detail-type":["auteurlabb-moderationadmin-service-dbevent-approvalrequest-updated"],"detail":{"newDataValues":{"status":["approved","rejected"]},"approvalRequest":{"targetType":["studio"]}}}'
      Targets: [{ Id: Listener, Arn: !GetAtt ListenerQueue.Arn }]

  InvestorApprovalStatusChangedRule:
    Type: AWS::Events::Rule
    Properties:
      EventBusName: !Ref EventBus
      EventPattern: '{"source":["auteurlabb"],"detail-type":["auteurlabb-moderationadmin-service-dbevent-approvalrequest-updated"],"detail":{"newDataValues":{"status":["approved","rejected"]},"approvalRequest":{"targetType":["investor"]}}}'
      Targets: [{ Id: Listener, Arn: !GetAtt ListenerQueue.Arn }]

  FilmmakerApprovalStatusChangedRule:
    Type: AWS::Events::Rule
    Properties:
      EventBusName: !Ref EventBus
      EventPattern: '{"source":["auteurlabb"],"detail-type":["auteurlabb-moderationadmin-service-dbevent-approvalrequest-updated"],"detail":{"newDataValues":{"status":["approved","rejected"]},"approvalRequest":{"targetType":["filmmaker"]}}}'
      Targets: [{ Id: Listener, Arn: !GetAtt ListenerQueue.Arn }]

  ProjectApprovalStatusChangedRule:
    Type: AWS::Events::Rule
    Properties:
      EventBusName: !Ref EventBus
      EventPattern: '{"source":["auteurlabb"],"detail-type":["auteurlabb-moderationadmin-service-dbevent-approvalrequest-updated"],"detail":{"newDataValues":{"status":["approved","rejected"]},"approvalRequest":{"targetType":["project"]}}}'
      Targets: [{ Id: Listener, Arn: !GetAtt ListenerQueue.Arn }]

  AccessRequestReceivedRule:
    Type: AWS::Events::Rule
    Properties:
      EventBusName: !Ref EventBus
      EventPattern: '{"source":["auteurlabb"],"detail-type":["auteurlabb-projectportfolio-service-dbevent-accessgrant-created"],"detail":{"status":["requested"]}}'
      Targets: [{ Id: Listener, Arn: !GetAtt ListenerQueue.Arn }]

  AccessRequestRenewedRule:
    Type: AWS::Events::Rule
    Properties:
      EventBusName: !Ref EventBus
      EventPattern: '{"source":["auteurlabb"],"detail-type":["auteurlabb-projectportfolio-service-dbevent-accessgrant-updated"],"detail":{"newDataValues":{"status":["requested"]}}}'
      Targets: [{ Id: Listener, Arn: !GetAtt ListenerQueue.Arn }]

  AccessGrantedRule:
    Type: AWS::Events::Rule
    Properties:
      EventBusName: !Ref EventBus
      EventPattern: '{"source":["auteurlabb"],"detail-type":["auteurlabb-projectportfolio-service-dbevent-accessgrant-updated"],"detail":{"newDataValues":{"status":["granted","denied","revoked"]}}}'
      Targets: [{ Id: Listener, Arn: !GetAtt ListenerQueue.Arn }]

  AccessGrantedUnaskedRule:
    Type: AWS::Events::Rule
    Properties:
      EventBusName: !Ref EventBus
      EventPattern: '{"source":["auteurlabb"],"detail-type":["auteurlabb-projectportfolio-service-dbevent-accessgrant-created"],"detail":{"status":["granted"]}}'
      Targets: [{ Id: Listener, Arn: !GetAtt ListenerQueue.Arn }]

  OfferReceivedRule:
    Type: AWS::Events::Rule
    Properties:
      EventBusName: !Ref EventBus
      EventPattern: '{"source":["auteurlabb"],"detail-type":["auteurlabb-projectportfolio-service-dbevent-investmentoffer-created"]}'
      Targets: [{ Id: Listener, Arn: !GetAtt ListenerQueue.Arn }]

  OfferStatusChangedRule:
    Type: AWS::Events::Rule
    Properties:
      EventBusName: !Ref EventBus
      EventPattern: '{"source":["auteurlabb"],"detail-type":["auteurlabb-projectportfolio-service-dbevent-investmentoffer-updated"],"detail":{"newDataValues":{"status":["accepted","rejected","withdrawn"]}}}'
      Targets: [{ Id: Listener, Arn: !GetAtt ListenerQueue.Arn }]

  OfferCounteredRule:
    Type: AWS::Events::Rule
    Properties:
      EventBusName: !Ref EventBus
      EventPattern: '{"source":["auteurlabb"],"detail-type":["auteurlabb-projectportfolio-service-dbevent-investmentoffer-updated"],"detail":{"newDataValues":{"waitingFor":["investor","owner"]}}}'
      Targets: [{ Id: Listener, Arn: !GetAtt ListenerQueue.Arn }]

  OfferSettledRule:
    Type: AWS::Events::Rule
    Properties:
      EventBusName: !Ref EventBus
      EventPattern: '{"source":["auteurlabb"],"detail-type":["auteurlabb-projectportfolio-service-dbevent-investmentoffer-updated"],"detail":{"newDataValues":{"outcome":["funded","cancelled",null]}}}'
      Targets: [{ Id: Listener, Arn: !GetAtt ListenerQueue.Arn }]

  ProjectStatusChangedRule:
    Type: AWS::Events::Rule
    Properties:
      EventBusName: !Ref EventBus
      EventPattern: '{"source":["auteurlabb"],"detail-type":["auteurlabb-projectportfolio-service-dbevent-filmproject-updated"],"detail":{"newDataValues":{"approvalStatus":["approved","rejected","withdrawn"]}}}'
      Targets: [{ Id: Listener, Arn: !GetAtt ListenerQueue.Arn }]

  ProjectMadePublicRule:
    Type: AWS::Events::Rule
    Properties:
      EventBusName: !Ref EventBus
      EventPattern: '{"source":["auteurlabb"],"detail-type":["auteurlabb-projectportfolio-service-dbevent-filmproject-updated"],"detail":{"newDataValues":{"isPublic":[true]}}}'
      Targets: [{ Id: Listener, Arn: !GetAtt ListenerQueue.Arn }]

  ProjectFeaturedRule:
    Type: AWS::Events::Rule
    Properties:
      EventBusName: !Ref EventBus
      EventPattern: '{"source":["auteurlabb"],"detail-type":["auteurlabb-projectportfolio-service-dbevent-filmproject-updated"],"detail":{"newDataValues":{"featured":[true]}}}'
      Targets: [{ Id: Listener, Arn: !GetAtt ListenerQueue.Arn }]

  RevisionReviewedRule:
    Type: AWS::Events::Rule
    Properties:
      EventBusName: !Ref EventBus
      EventPattern: '{"source":["auteurlabb"],"detail-type":["auteurlabb-projectportfolio-service-dbevent-projectrevision-updated"],"detail":{"newDataValues":{"status":["approved","rejected"]}}}'
      Targets: [{ Id: Listener, Arn: !GetAtt ListenerQueue.Arn }]

  TeamChangedRule:
    Type: AWS::Events::Rule
    Properties:
      EventBusName: !Ref EventBus
      EventPattern: '{"source":["auteurlabb"],"detail-type":["auteurlabb-projectportfolio-service-dbevent-projectmember-created","auteurlabb-projectportfolio-service-dbevent-projectmember-updated"]}'
      Targets: [{ Id: Listener, Arn: !GetAtt ListenerQueue.Arn }]

  FinancesChangedRule:
    Type: AWS::Events::Rule
    Properties:
      EventBusName: !Ref EventBus
      EventPattern: '{"source":["auteurlabb"],"detail-type":["auteurlabb-projectportfolio-service-filmproject-finances-changed"]}'
      Targets: [{ Id: Listener, Arn: !GetAtt ListenerQueue.Arn }]

  ApplicationQuestionedRule:
    Type: AWS::Events::Rule
    Properties:
      EventBusName: !Ref EventBus
      EventPattern: '{"source":["auteurlabb"],"detail-type":["auteurlabb-moderationadmin-service-approvalrequest-questioned"]}'
      Targets: [{ Id: Listener, Arn: !GetAtt ListenerQueue.Arn }]

  ReportReviewedRule:
    Type: AWS::Events::Rule
    Properties:
      EventBusName: !Ref EventBus
      EventPattern: '{"source":["auteurlabb"],"detail-type":["auteurlabb-moderationadmin-service-reportlog-reviewed"]}'
      Targets: [{ Id: Listener, Arn: !GetAtt ListenerQueue.Arn }]

  DocumentOpenedRule:
    Type: AWS::Events::Rule
    Properties:
      EventBusName: !Ref EventBus
      EventPattern: '{"source":["auteurlabb"],"detail-type":["auteurlabb-projectportfolio-service-dbevent-documentreading-created"]}'
      Targets: [{ Id: Listener, Arn: !GetAtt ListenerQueue.Arn }]

  DocumentReadyRule:
    Type: AWS::Events::Rule
    Properties:
      EventBusName: !Ref EventBus
      EventPattern: '{"source":["auteurlabb"],"detail-type":["auteurlabb-projectportfolio-service-dbevent-projectdocument-updated"],"detail":{"newDataValues":{"status":["ready"]}}}'
      Targets: [{ Id: Listener, Arn: !GetAtt ListenerQueue.Arn }]

  NewMessageReceivedRule:
    Type: AWS::Events::Rule
    Properties:
      EventBusName: !Ref EventBus
      EventPattern: '{"source":["auteurlabb"],"detail-type":["auteurlabb-messagingcenter-service-dbevent-message-created"]}'
      Targets: [{ Id: Listener, Arn: !GetAtt ListenerQueue.Arn }]

  UserSuspensionStatusChangedRule:
    Type: AWS::Events::Rule
    Properties:
      EventBusName: !Ref EventBus
      EventPattern: '{"source":["auteurlabb"],"detail-type":["auteurlabb-moderationadmin-service-dbevent-suspensionrecord-created","auteurlabb-moderationadmin-service-dbevent-suspensionrecord-updated"]}'
      Targets: [{ Id: Listener, Arn: !GetAtt ListenerQueue.Arn }]

  SystemAnnouncementCreatedRule:
    Type: AWS::Events::Rule
    Properties:
      EventBusName: !Ref EventBus
      EventPattern: '{"source":["auteurlabb"],"detail-type":["auteurlabb-moderationadmin-service-dbevent-auditlog-created"],"detail":{"actionType":["systemAnnouncement"]}}'
      Targets: [{ Id: Listener, Arn: !GetAtt ListenerQueue.Arn }]

  EmailSenderRule:
    Type: AWS::Events::Rule
    Properties:
      EventBusName: !Ref EventBus
      EventPattern: '{"source":["auteurlabb"],"detail-type":["auteurlabb-notification-service-notification-email"]}'
      Targets: [{ Id: Sender, Arn: !GetAtt SenderFunction.Arn }]

  SmsSenderRule:
    Type: AWS::Events::Rule
    Properties:
      EventBusName: !Ref EventBus
      EventPattern: '{"source":["auteurlabb"],"detail-type":["auteurlabb-notification-service-notification-sms"]}'
      Targets: [{ Id: Sender, Arn: !GetAtt SenderFunction.Arn }]

  PushSenderRule:
    Type: AWS::Events::Rule
    Properties:
      EventBusName: !Ref EventBus
      EventPattern: '{"source":["auteurlabb"],"detail-type":["auteurlabb-notification-service-notification-push"]}'
      Targets: [{ Id: Sender, Arn: !GetAtt SenderFunction.Arn }]

  BroadcasterRule:
    Type: AWS::Events::Rule
    Properties:
      EventBusName: !Ref EventBus
      EventPattern: '{"source":["auteurlabb"],"detail-type":["auteurlabb-auth-service-dbevent-user-created","auteurlabb-auth-service-dbevent-user-deleted","auteurlabb-auth-service-dbevent-user-updated","auteurlabb-messagingcenter-service-dbevent-message-created","auteurlabb-messagingcenter-service-dbevent-message-deleted","auteurlabb-messagingcenter-service-dbevent-message-updated","auteurlabb-messagingcenter-service-dbevent-messagethread-created","auteurlabb-messagingcenter-service-dbevent-messagethread-deleted","auteurlabb-messagingcenter-service-dbevent-messagethread-updated","auteurlabb-projectportfolio-service-dbevent-accessgrant-created","auteurlabb-projectportfolio-service-dbevent-accessgrant-deleted","auteurlabb-projectportfolio-service-dbevent-accessgrant-updated","auteurlabb-projectportfolio-service-dbevent-filmproject-created","auteurlabb-projectportfolio-service-dbevent-filmproject-deleted","auteurlabb-projectportfolio-service-dbevent-filmproject-updated","auteurlabb-projectportfolio-service-dbevent-investmentoffer-created","auteurlabb-projectportfolio-service-dbevent-investmentoffer-deleted","auteurlabb-projectportfolio-service-dbevent-investmentoffer-updated","auteurlabb-realtime-service-signal"]}'
      Targets: [{ Id: Broadcaster, Arn: !GetAtt BroadcasterFunction.Arn }]

  RendererRule:
    Type: AWS::Events::Rule
    Properties:
      EventBusName: !Ref EventBus
      EventPattern: '{"source":["auteurlabb"],"detail-type":["auteurlabb-projectportfolio-service-dbevent-projectdocument-updated"],"detail":{"projectDocument":{"status":["processing"]}}}'
      Targets: [{ Id: Renderer, Arn: !GetAtt RendererFunction.Arn }]

  # END rules

  # Logs and alarms

  FunctionLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  AccessLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  # API Gateway has one logging role for a whole account and region, so this outlives the stack.
  GatewayLogRole:
    Type: AWS::IAM::Role
    DeletionPolicy: Retain
    UpdateReplacePolicy: Retain
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement: [{ Effect: Allow, Action: sts:AssumeRole, Principal: { Service: apigateway.amazonaws.com } }]
      ManagedPolicyArns:
        - !Sub arn:${AWS::Partition}:iam::aws:policy/service-role/AmazonAPIGatewayPushToCloudWatchLogs

  # An account that has never had a gateway resource cannot be given the role, and the API's stage
  # cannot log until it has been. This key opens nothing: it is only that first resource.
  FirstGatewayResource:
    Type: AWS::ApiGateway::ApiKey
    Properties: { Enabled: false, Description: Not in use. It lets a new account set its logging role. }

  GatewayAccount:
    Type: AWS::ApiGateway::Account
    DependsOn: FirstGatewayResource
    DeletionPolicy: Retain
    UpdateReplacePolicy: Retain
    Properties:
      CloudWatchRoleArn: !GetAtt GatewayLogRole.Arn

  SetAsideMetric:
    Type: AWS::Logs::MetricFilter
    Properties:
      LogGroupName: !Ref FunctionLogs
      FilterPattern: '{ $.message = "set aside" }'
      MetricTransformations:
        - { MetricNamespace: !Sub "AuteurLabb/${AWS::StackName}", MetricName: SetAside, MetricValue: "1" }

  ErasureBehindMetric:
    Type: AWS::Logs::MetricFilter
    Properties:
      LogGroupName: !Ref FunctionLogs
      FilterPattern: '{ $.message = "erasure is behind" }'
      MetricTransformations:
        - { MetricNamespace: !Sub "AuteurLabb/${AWS::StackName}", MetricName: ErasureBehind, MetricValue: "1" }

  NotSentMetric:
    Type: AWS::Logs::MetricFilter
    Properties:
      LogGroupName: !Ref FunctionLogs
      FilterPattern: '{ $.message = "not sent yet" && $.tries >= 5 }'
      MetricTransformations:
        - { MetricNamespace: !Sub "AuteurLabb/${AWS::StackName}", MetricName: NotSent, MetricValue: "1" }

  AlarmTopic:
    Type: AWS::SNS::Topic

  AlarmSubscription:
    Type: AWS::SNS::Subscription
    Condition: HasAlarmEmail
    Properties: { TopicArn: !Ref AlarmTopic, Protocol: email, Endpoint: !Ref AlarmEmail }

  ServerErrorsAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The API is answering 5xx. See ServerErrorsAlarm in docs/runbook.md.
      Namespace: AWS/ApiGateway
      MetricName: 5XXError
      Dimensions: [{ Name: ApiName, Value: !Ref AWS::StackName }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      Threshold: 5
      ComparisonOperator: GreaterThanOrEqualToThreshold
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  # The quota is the account's, so this counts the throttles of every function in the region.
  ThrottlesAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Lambda is turning calls away. See ThrottlesAlarm in docs/runbook.md.
      Namespace: AWS/Lambda
      MetricName: Throttles
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      Threshold: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  IndexerLagAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The indexer is a minute behind the table. See IndexerLagAlarm in docs/runbook.md.
      Namespace: AWS/Lambda
      MetricName: IteratorAge
      Dimensions: [{ Name: FunctionName, Value: !Ref IndexerFunction }]
      Statistic: Maximum
      Period: 60
      EvaluationPeriods: 3
      Threshold: 60000
      ComparisonOperator: GreaterThanOrEqualToThreshold
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  RelayLagAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The relay is a minute behind the table. See RelayLagAlarm in docs/runbook.md.
      Namespace: AWS/Lambda
      MetricName: IteratorAge
      Dimensions: [{ Name: FunctionName, Value: !Ref RelayFunction }]
      Statistic: Maximum
      Period: 60
      EvaluationPeriods: 3
      Threshold: 60000
      ComparisonOperator: GreaterThanOrEqualToThreshold
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  DeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The stream has given up on a batch. See DeadLettersAlarm in docs/runbook.md.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{ Name: QueueName, Value: !GetAtt DeadLetterQueue.QueueName }]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      Threshold: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  SetAsideAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A worker met an item that it cannot handle. See SetAsideAlarm in docs/runbook.md.
      Namespace: !Sub AuteurLabb/${AWS::StackName}
      MetricName: SetAside
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      Threshold: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  SweeperFailedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The sweeper failed. See SweeperFailedAlarm in docs/runbook.md.
      Namespace: AWS/Lambda
      MetricName: Errors
      Dimensions: [{ Name: FunctionName, Value: !Ref SweeperFunction }]
      Statistic: Sum
      Period: 3600
      EvaluationPeriods: 1
      Threshold: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  RepairerFailedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The repair of the index failed. See RepairerFailedAlarm in docs/runbook.md.
      Namespace: AWS/Lambda
      MetricName: Errors
      Dimensions: [{ Name: FunctionName, Value: !Ref RepairerFunction }]
      Statistic: Sum
      Period: 3600
      EvaluationPeriods: 1
      Threshold: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  EraserFailedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The eraser failed. See EraserFailedAlarm in docs/runbook.md.
      Namespace: AWS/Lambda
      MetricName: Errors
      Dimensions: [{ Name: FunctionName, Value: !Ref EraserFunction }]
      Statistic: Sum
      Period: 3600
      EvaluationPeriods: 1
      Threshold: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  ErasureBehindAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Closed accounts are erased over a day late. See ErasureBehindAlarm in docs/runbook.md.
      Namespace: !Sub AuteurLabb/${AWS::StackName}
      MetricName: ErasureBehind
      Statistic: Sum
      Period: 3600
      EvaluationPeriods: 1
      Threshold: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  ListenerLagAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Notifications are ten minutes late. See ListenerLagAlarm in docs/runbook.md.
      Namespace: AWS/SQS
      MetricName: ApproximateAgeOfOldestMessage
      Dimensions: [{ Name: QueueName, Value: !GetAtt ListenerQueue.QueueName }]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      Threshold: 600
      ComparisonOperator: GreaterThanOrEqualToThreshold
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  NotSentAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A provider keeps failing. See NotSentAlarm in docs/runbook.md.
      Namespace: !Sub AuteurLabb/${AWS::StackName}
      MetricName: NotSent
      Statistic: Sum
      Period: 3600
      EvaluationPeriods: 1
      Threshold: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  DispatcherFailedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Retries and announcements are held up. See DispatcherFailedAlarm in docs/runbook.md.
      Namespace: AWS/Lambda
      MetricName: Errors
      Dimensions: [{ Name: FunctionName, Value: !Ref DispatcherFunction }]
      Statistic: Sum
      Period: 600
      EvaluationPeriods: 1
      Threshold: 5
      ComparisonOperator: GreaterThanOrEqualToThreshold
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  Dashboard:
    Type: AWS::CloudWatch::Dashboard
    Properties:
      DashboardBody: !Sub |
        {"widgets": [
          {"type": "metric", "width": 8, "properties": {"title": "Requests and errors", "region": "${AWS::Region}", "stat": "Sum", "metrics": [["AWS/ApiGateway", "Count", "ApiName", "${AWS::StackName}"], ["AWS/ApiGateway", "4XXError", "ApiName", "${AWS::StackName}"], ["AWS/ApiGateway", "5XXError", "ApiName", "${AWS::StackName}"]]}},
          {"type": "metric", "width": 8, "properties": {"title": "Latency, p99", "region": "${AWS::Region}", "stat": "p99", "metrics": [["AWS/ApiGateway", "Latency", "ApiName", "${AWS::StackName}"]]}},
          {"type": "metric", "width": 8, "properties": {"title": "Stream lag", "region": "${AWS::Region}", "stat": "Maximum", "metrics": [["AWS/Lambda", "IteratorAge", "FunctionName", "${IndexerFunction}"], ["AWS/Lambda", "IteratorAge", "FunctionName", "${RelayFunction}"]]}},
          {"type": "metric", "width": 8, "properties": {"title": "Dead letters", "region": "${AWS::Region}", "stat": "Maximum", "metrics": [["AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName", "${DeadLetterQueue.QueueName}"], ["AuteurLabb/${AWS::StackName}", "SetAside"]]}},
          {"type": "metric", "width": 8, "properties": {"title": "Table capacity", "region": "${AWS::Region}", "stat": "Sum", "metrics": [["AWS/DynamoDB", "ConsumedReadCapacityUnits", "TableName", "${Table}"], ["AWS/DynamoDB", "ConsumedWriteCapacityUnits", "TableName", "${Table}"]]}},
          {"type": "metric", "width": 8, "properties": {"title": "Table conflicts and throttling", "region": "${AWS::Region}", "stat": "Sum", "metrics": [["AWS/DynamoDB", "TransactionConflict", "TableName", "${Table}"], ["AWS/DynamoDB", "ReadThrottleEvents", "TableName", "${Table}"], ["AWS/DynamoDB", "WriteThrottleEvents", "TableName", "${Table}"]]}}
        ]}

  # The API

  # One role, where a permission for each function would double the stack's resources. It finds the
  # functions by a tag, since a policy could not hold all their names.
  GatewayRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement: [{ Effect: Allow, Action: sts:AssumeRole, Principal: { Service: apigateway.amazonaws.com } }]
      Policies:
        - PolicyName: CallFunctions
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [lambda:InvokeFunction]
                Resource: !Sub arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:*
                Condition: { StringEquals: { "aws:ResourceTag/CalledByGatewayOf": !Ref AWS::StackName } }

  Api:
    Type: AWS::Serverless::Api
    DependsOn: GatewayAccount
    Properties:
      Name: !Ref AWS::StackName
      StageName: !Ref Stage
      EndpointConfiguration: { Type: REGIONAL }
      BinaryMediaTypes: ["*~1*"]
      # Without it, SAM adds a second stage named "Stage".
      OpenApiVersion: "3.0.1"
      # A deployment is a snapshot, and would otherwise miss a change of FrontendUrl.
      AlwaysDeploy: true
      MethodSettings:
        - HttpMethod: "*"
          ResourcePath: /*
          ThrottlingRateLimit: !Ref RequestsPerSecond
          ThrottlingBurstLimit: !Ref RequestsPerSecond
      AccessLogSetting:
        DestinationArn: !GetAtt AccessLogs.Arn
        # The route and not the URL, which can hold a token.
        Format: '{"requestId":"$context.requestId","time":"$context.requestTime","ip":"$context.identity.sourceIp","method":"$context.httpMethod","route":"$context.resourcePath","status":"$context.status","latencyMs":"$context.responseLatency"}'
      DefinitionBody:
        openapi: "3.0.1"
        info: { title: !Ref AWS::StackName, version: "1" }
        # BEGIN routes, written by `cargo run --bin generate`
        paths:
          /:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /agenthub-api:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AgentHubSystemFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AgentHubSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /agenthub-api/mcp:
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /agenthub-api/v1/agentexecution/{sys_agentExecutionId}:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetAgentExecutionFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetAgentExecutionFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /agenthub-api/v1/agentexecutions:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListAgentExecutionsFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListAgentExecutionsFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /agenthub-api/v1/agentoverride:
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CreateAgentOverrideFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /agenthub-api/v1/agentoverride/{sys_agentOverrideId}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${DeleteAgentOverrideFunction.Arn}/invocations" }
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetAgentOverrideFunction.Arn}/invocations" }
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${UpdateAgentOverrideFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetAgentOverrideFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /agenthub-api/v1/agentoverrides:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListAgentOverridesFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListAgentOverridesFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /agenthub-api/v1/toolcatalog:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListToolCatalogFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListToolCatalogFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /agenthub-api/v1/toolcatalogentry/{sys_toolCatalogId}:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetToolCatalogEntryFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetToolCatalogEntryFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /agenthub-api/{proxy+}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AgentHubSystemFunction.Arn}/invocations" }
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AgentHubSystemFunction.Arn}/invocations" }
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AgentHubSystemFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AgentHubSystemFunction.Arn}/invocations" }
            put:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AgentHubSystemFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AgentHubSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /auteurlabb.auth.v1.AuthService/{method}:
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GrpcWebFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /auteurlabb.notification.v1.NotificationService/{method}:
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GrpcWebFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /auth-api:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AuthSystemFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AuthSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /auth-api/mcp:
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /auth-api/v1/archiveprofile:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ArchiveProfileFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /auth-api/v1/archiveprofile/{userId}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ArchiveProfileFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /auth-api/v1/briefuser/{userId}:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetBriefUserFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetBriefUserFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /auth-api/v1/profile:
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${UpdateProfileFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /auth-api/v1/profile/{userId}:
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${UpdateProfileFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /auth-api/v1/registeruser:
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${RegisterUserFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /auth-api/v1/searchusers:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${SearchUsersFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${SearchUsersFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /auth-api/v1/streamtest/{userId}:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${StreamTestFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${StreamTestFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /auth-api/v1/useravatarsfiles:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListUserAvatarsFilesFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListUserAvatarsFilesFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /auth-api/v1/useravatarsfiles/{userAvatarsFileId}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${DeleteUserAvatarsFileFunction.Arn}/invocations" }
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetUserAvatarsFileFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetUserAvatarsFileFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /auth-api/v1/userpassword:
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${UpdateUserPasswordFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /auth-api/v1/userpassword/{userId}:
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${UpdateUserPasswordFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /auth-api/v1/userpasswordbyadmin/{userId}:
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${UpdateUserPasswordByAdminFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /auth-api/v1/userrole/{userId}:
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${UpdateUserRoleFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /auth-api/v1/users:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListUsersFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CreateUserFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListUsersFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /auth-api/v1/users/{userId}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${DeleteUserFunction.Arn}/invocations" }
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetUserFunction.Arn}/invocations" }
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${UpdateUserFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetUserFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /auth-api/{proxy+}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AuthSystemFunction.Arn}/invocations" }
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AuthSystemFunction.Arn}/invocations" }
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AuthSystemFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AuthSystemFunction.Arn}/invocations" }
            put:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AuthSystemFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AuthSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /bff-api:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${BffSystemFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${BffSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /bff-api/{indexName}:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${BffSystemFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${BffSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /bff-api/{indexName}/filters:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${BffSystemFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${BffWriterFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${BffSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /bff-api/{indexName}/filters/{filterId}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${BffWriterFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /bff-api/{indexName}/{proxy+}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${BffSystemFunction.Arn}/invocations" }
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${BffSystemFunction.Arn}/invocations" }
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${BffSystemFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${BffSystemFunction.Arn}/invocations" }
            put:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${BffSystemFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${BffSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /bucket/archive:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2021-11-15/functions/${BucketArchiveFunction.Arn}/response-streaming-invocations", responseTransferMode: STREAM, timeoutInMillis: 330000 }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2021-11-15/functions/${BucketArchiveFunction.Arn}/response-streaming-invocations", responseTransferMode: STREAM, timeoutInMillis: 330000 }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /bucket/confirm:
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${BucketWriterFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /bucket/delete/{fileId}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${BucketWriterFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /bucket/download/{fileId}:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${BucketDownloadFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${BucketDownloadFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /bucket/list:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${BucketSystemFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${BucketSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /bucket/presign:
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${BucketWriterFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /bucket/upload:
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${BucketWriterFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /bucket-api:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${BucketSystemFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${BucketSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /bucket-api/{proxy+}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${BucketSystemFunction.Arn}/invocations" }
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${BucketSystemFunction.Arn}/invocations" }
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${BucketSystemFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${BucketSystemFunction.Arn}/invocations" }
            put:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${BucketSystemFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${BucketSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /documents-api:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${DocumentsSystemFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${DocumentsSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /documents-api/{proxy+}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${DocumentsSystemFunction.Arn}/invocations" }
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${DocumentsSystemFunction.Arn}/invocations" }
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${DocumentsSystemFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${DocumentsSystemFunction.Arn}/invocations" }
            put:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${DocumentsSystemFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${DocumentsSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /mcpbff-api:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpSystemFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /mcpbff-api/api/chat:
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2021-11-15/functions/${McpAssistantFunction.Arn}/response-streaming-invocations", responseTransferMode: STREAM, timeoutInMillis: 330000 }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /mcpbff-api/api/chat/conversations:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpSystemFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /mcpbff-api/api/chat/conversations/{conversationId}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpWriterFunction.Arn}/invocations" }
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpSystemFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /mcpbff-api/api/chat/conversations/{conversationId}/confirmations/{confirmationId}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpWriterFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpWriterFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /mcpbff-api/api/chat/stream:
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2021-11-15/functions/${McpAssistantFunction.Arn}/response-streaming-invocations", responseTransferMode: STREAM, timeoutInMillis: 330000 }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /mcpbff-api/api/elastic/{indexName}:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpSystemFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /mcpbff-api/api/elastic/{indexName}/ai-search:
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2021-11-15/functions/${McpAssistantFunction.Arn}/response-streaming-invocations", responseTransferMode: STREAM, timeoutInMillis: 330000 }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /mcpbff-api/api/elastic/{indexName}/{proxy+}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpSystemFunction.Arn}/invocations" }
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpSystemFunction.Arn}/invocations" }
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpSystemFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpSystemFunction.Arn}/invocations" }
            put:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpSystemFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /mcpbff-api/api/logs:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpLogsFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpLogsFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /mcpbff-api/api/logs/stream:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2021-11-15/functions/${McpLogStreamFunction.Arn}/response-streaming-invocations", responseTransferMode: STREAM, timeoutInMillis: 330000 }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2021-11-15/functions/${McpLogStreamFunction.Arn}/response-streaming-invocations", responseTransferMode: STREAM, timeoutInMillis: 330000 }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /mcpbff-api/api/{proxy+}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpSystemFunction.Arn}/invocations" }
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpSystemFunction.Arn}/invocations" }
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpSystemFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpSystemFunction.Arn}/invocations" }
            put:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpSystemFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /mcpbff-api/{proxy+}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpSystemFunction.Arn}/invocations" }
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpSystemFunction.Arn}/invocations" }
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpSystemFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpSystemFunction.Arn}/invocations" }
            put:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpSystemFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /messagingcenter-api:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${MessagingSystemFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${MessagingSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /messagingcenter-api/mcp:
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /messagingcenter-api/v1/messages:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListMessagesFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CreateMessageFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListMessagesFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /messagingcenter-api/v1/messages/{messageId}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${DeleteMessageFunction.Arn}/invocations" }
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetMessageFunction.Arn}/invocations" }
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${UpdateMessageFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetMessageFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /messagingcenter-api/v1/messagethreads:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListMessageThreadsFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CreateMessageThreadFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListMessageThreadsFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /messagingcenter-api/v1/messagethreads/{messageThreadId}:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetMessageThreadFunction.Arn}/invocations" }
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${UpdateMessageThreadFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetMessageThreadFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /messagingcenter-api/{proxy+}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${MessagingSystemFunction.Arn}/invocations" }
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${MessagingSystemFunction.Arn}/invocations" }
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${MessagingSystemFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${MessagingSystemFunction.Arn}/invocations" }
            put:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${MessagingSystemFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${MessagingSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /moderationadmin-api:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ModerationSystemFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ModerationSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /moderationadmin-api/mcp:
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /moderationadmin-api/v1/approvalrequests:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListApprovalRequestsFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CreateApprovalRequestFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListApprovalRequestsFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /moderationadmin-api/v1/approvalrequests/{approvalRequestId}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${DeleteApprovalRequestFunction.Arn}/invocations" }
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetApprovalRequestFunction.Arn}/invocations" }
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${UpdateApprovalRequestFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetApprovalRequestFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /moderationadmin-api/v1/auditlogs:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListAuditLogsFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CreateAuditLogFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListAuditLogsFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /moderationadmin-api/v1/auditlogs/{auditLogId}:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetAuditLogFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetAuditLogFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /moderationadmin-api/v1/liftsuspensionrecord/{suspensionRecordId}:
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${LiftSuspensionRecordFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /moderationadmin-api/v1/questionapprovalrequest/{approvalRequestId}:
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${QuestionApprovalRequestFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /moderationadmin-api/v1/reportlogs:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListReportLogsFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CreateReportLogFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListReportLogsFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /moderationadmin-api/v1/reportlogs/{reportLogId}:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetReportLogFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetReportLogFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /moderationadmin-api/v1/reviewapprovalrequest/{approvalRequestId}:
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ReviewApprovalRequestFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /moderationadmin-api/v1/reviewreportlog/{reportLogId}:
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ReviewReportLogFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /moderationadmin-api/v1/suspensionrecords:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListSuspensionRecordsFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CreateSuspensionRecordFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListSuspensionRecordsFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /moderationadmin-api/v1/suspensionrecords/{suspensionRecordId}:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetSuspensionRecordFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetSuspensionRecordFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /moderationadmin-api/{proxy+}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ModerationSystemFunction.Arn}/invocations" }
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ModerationSystemFunction.Arn}/invocations" }
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ModerationSystemFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ModerationSystemFunction.Arn}/invocations" }
            put:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ModerationSystemFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ModerationSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /notification-api:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${NotificationSystemFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${NotificationSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /notification-api/devices/register:
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${NotificationWriterFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /notification-api/devices/unregister/{deviceId}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${NotificationWriterFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /notification-api/notifications:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${NotificationSystemFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${NotificationWriterFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${NotificationSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /notification-api/notifications/seen:
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${NotificationWriterFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /notification-api/preferences:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${NotificationSystemFunction.Arn}/invocations" }
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${NotificationWriterFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${NotificationSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /notification-api/unsubscribe/{token}:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${NotificationSystemFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${NotificationWriterFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${NotificationSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /notification-api/{proxy+}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${NotificationSystemFunction.Arn}/invocations" }
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${NotificationSystemFunction.Arn}/invocations" }
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${NotificationSystemFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${NotificationSystemFunction.Arn}/invocations" }
            put:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${NotificationSystemFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${NotificationSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${PortfolioSystemFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${PortfolioSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/mcp:
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${McpSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/acceptcounteroffer/{investmentOfferId}:
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AcceptCounterOfferFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/accessgrants:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListAccessGrantsFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CreateAccessGrantFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListAccessGrantsFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/accessgrants/{accessGrantId}:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetAccessGrantFunction.Arn}/invocations" }
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${UpdateAccessGrantFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetAccessGrantFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/accessinvitations:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListAccessInvitationsFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CreateAccessInvitationFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListAccessInvitationsFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/accessinvitations/{accessInvitationId}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${DeleteAccessInvitationFunction.Arn}/invocations" }
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetAccessInvitationFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetAccessInvitationFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/agreementacceptances:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListAgreementAcceptancesFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CreateAgreementAcceptanceFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListAgreementAcceptancesFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/agreementacceptances/{agreementAcceptanceId}:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetAgreementAcceptanceFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetAgreementAcceptanceFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/agreementacceptances/{agreementAcceptanceId}/{proxy+}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${PortfolioSystemFunction.Arn}/invocations" }
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${PortfolioSystemFunction.Arn}/invocations" }
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${PortfolioSystemFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${PortfolioSystemFunction.Arn}/invocations" }
            put:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${PortfolioSystemFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${PortfolioSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/bookmark:
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CreateBookmarkFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/bookmark/{projectBookmarkId}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${DeleteBookmarkFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/bookmarks:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListBookmarksFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListBookmarksFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/cancelaccessinvitation/{accessInvitationId}:
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CancelAccessInvitationFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/completeprojectdocument/{projectDocumentId}:
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CompleteProjectDocumentFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/counterinvestmentoffer/{investmentOfferId}:
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CounterInvestmentOfferFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/dealnotes/{projectId}:
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${SetDealNoteFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/documentreadings:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListDocumentReadingsFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListDocumentReadingsFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/documentreadings/{proxy+}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${PortfolioSystemFunction.Arn}/invocations" }
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${PortfolioSystemFunction.Arn}/invocations" }
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${PortfolioSystemFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${PortfolioSystemFunction.Arn}/invocations" }
            put:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${PortfolioSystemFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${PortfolioSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/exchangerates:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListExchangeRatesFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListExchangeRatesFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/exchangerates/{currency}:
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${SetExchangeRateFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/feed:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListFeedFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListFeedFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/filmprojects:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListFilmProjectsFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CreateFilmProjectFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListFilmProjectsFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/filmprojects/{filmProjectId}:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetFilmProjectFunction.Arn}/invocations" }
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${UpdateFilmProjectFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetFilmProjectFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/followuser:
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${FollowUserFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/investmentoffers:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListInvestmentOffersFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CreateInvestmentOfferFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListInvestmentOffersFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/investmentoffers/{investmentOfferId}:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetInvestmentOfferFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetInvestmentOfferFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/mandates:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListMandatesFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CreateMandateFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListMandatesFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/mandates/{mandateId}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${DeleteMandateFunction.Arn}/invocations" }
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetMandateFunction.Arn}/invocations" }
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${UpdateMandateFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetMandateFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/mandates/{mandateId}/matches:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListMandateMatchesFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListMandateMatchesFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/matchinginvestors:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListMatchingInvestorsFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListMatchingInvestorsFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/pipeline:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListPipelineFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListPipelineFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/projectagreements:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListProjectAgreementsFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CreateProjectAgreementFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListProjectAgreementsFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/projectagreements/{projectAgreementId}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${DeleteProjectAgreementFunction.Arn}/invocations" }
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetProjectAgreementFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetProjectAgreementFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/projectdocuments:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListProjectDocumentsFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CreateProjectDocumentFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListProjectDocumentsFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/projectdocuments/{projectDocumentId}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${DeleteProjectDocumentFunction.Arn}/invocations" }
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetProjectDocumentFunction.Arn}/invocations" }
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${UpdateProjectDocumentFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetProjectDocumentFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/projectdocuments/{projectDocumentId}/download:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2021-11-15/functions/${DocumentsDownloadFunction.Arn}/response-streaming-invocations", responseTransferMode: STREAM, timeoutInMillis: 330000 }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2021-11-15/functions/${DocumentsDownloadFunction.Arn}/response-streaming-invocations", responseTransferMode: STREAM, timeoutInMillis: 330000 }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/projectdocuments/{projectDocumentId}/pages/{page}:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${DocumentsPagesFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${DocumentsPagesFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/projectdocuments/{projectDocumentId}/pages/{page}/reading:
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${DocumentsPagesFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/projectdocuments/{projectDocumentId}/pages/{page}/text:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${DocumentsPagesFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${DocumentsPagesFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/projectmembers:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListProjectMembersFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CreateProjectMemberFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListProjectMembersFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/projectmembers/{projectMemberId}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${DeleteProjectMemberFunction.Arn}/invocations" }
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetProjectMemberFunction.Arn}/invocations" }
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${UpdateProjectMemberFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetProjectMemberFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/projectpictures:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListProjectPicturesFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CreateProjectPictureFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListProjectPicturesFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/projectpictures/{projectPictureId}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${DeleteProjectPictureFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/projectpictures/{projectPictureId}/image:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${PortfolioPicturesFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${PortfolioPicturesFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/projectrevisions:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListProjectRevisionsFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CreateProjectRevisionFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListProjectRevisionsFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/projectrevisions/{projectRevisionId}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${DeleteProjectRevisionFunction.Arn}/invocations" }
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetProjectRevisionFunction.Arn}/invocations" }
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${UpdateProjectRevisionFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetProjectRevisionFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/projectupdates:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListProjectUpdatesFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CreateProjectUpdateFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListProjectUpdatesFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/projectupdates/{projectUpdateId}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${DeleteProjectUpdateFunction.Arn}/invocations" }
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetProjectUpdateFunction.Arn}/invocations" }
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${UpdateProjectUpdateFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GetProjectUpdateFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/redeemaccessinvitation/{accessInvitationId}:
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${RedeemAccessInvitationFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/respondtoinvestmentoffer/{investmentOfferId}:
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${RespondToInvestmentOfferFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/reviewprojectrevision/{projectRevisionId}:
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ReviewProjectRevisionFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/settleinvestmentoffer/{investmentOfferId}:
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${SettleInvestmentOfferFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/unfollowuser/{userFollowId}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${UnfollowUserFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/userblocks:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListUserBlocksFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CreateUserBlockFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListUserBlocksFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/userblocks/{userBlockId}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${DeleteUserBlockFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/userfollows:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListUserFollowsFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ListUserFollowsFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/v1/withdrawinvestmentoffer/{investmentOfferId}:
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WithdrawInvestmentOfferFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /projectportfolio-api/{proxy+}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${PortfolioSystemFunction.Arn}/invocations" }
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${PortfolioSystemFunction.Arn}/invocations" }
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${PortfolioSystemFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${PortfolioSystemFunction.Arn}/invocations" }
            put:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${PortfolioSystemFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${PortfolioSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /realtime-api:
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${RealtimeSystemFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${RealtimeSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /realtime-api/subscriptions:
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${RealtimeWriterFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /realtime-api/{proxy+}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${RealtimeSystemFunction.Arn}/invocations" }
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${RealtimeSystemFunction.Arn}/invocations" }
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${RealtimeSystemFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${RealtimeSystemFunction.Arn}/invocations" }
            put:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${RealtimeSystemFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${RealtimeSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
          /{proxy+}:
            delete:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
            get:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
            patch:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
            post:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
            put:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
            head:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
            options:
              x-amazon-apigateway-integration:
                { type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WebSystemFunction.Arn}/invocations" }
        x-amazon-apigateway-gateway-responses:
          DEFAULT_4XX:
            statusCode: 400
            responseParameters:
              gatewayresponse.header.Access-Control-Allow-Origin: !If [HasFrontend, !Sub "'${FrontendUrl}'", "'none'"]
              gatewayresponse.header.Access-Control-Allow-Credentials: "'true'"
            responseTemplates:
              application/json: '{"result":"ERR","status":400,"message":"BadRequest","errCode":400,"date":"$context.requestTime","detail":"the gateway could not read the request; its URL may be too long, or not percent-encoded"}'
          MISSING_AUTHENTICATION_TOKEN:
            statusCode: 405
            responseParameters:
              gatewayresponse.header.Access-Control-Allow-Origin: !If [HasFrontend, !Sub "'${FrontendUrl}'", "'none'"]
              gatewayresponse.header.Access-Control-Allow-Credentials: "'true'"
            responseTemplates:
              application/json: '{"result":"ERR","status":405,"message":"MethodNotAllowed","errCode":405,"date":"$context.requestTime","detail":"this path takes other methods"}'
          REQUEST_TOO_LARGE:
            statusCode: 413
            responseParameters:
              gatewayresponse.header.Access-Control-Allow-Origin: !If [HasFrontend, !Sub "'${FrontendUrl}'", "'none'"]
              gatewayresponse.header.Access-Control-Allow-Credentials: "'true'"
            responseTemplates:
              application/json: '{"result":"ERR","status":413,"message":"BodyTooLarge","errCode":413,"date":"$context.requestTime","detail":"body: must be at most 1 MB, or 4 MB for files; presign a larger file"}'
          THROTTLED:
            statusCode: 429
            responseParameters:
              gatewayresponse.header.Access-Control-Allow-Origin: !If [HasFrontend, !Sub "'${FrontendUrl}'", "'none'"]
              gatewayresponse.header.Access-Control-Allow-Credentials: "'true'"
            responseTemplates:
              application/json: '{"result":"ERR","status":429,"message":"TooManyRequests","errCode":429,"date":"$context.requestTime","detail":"too many requests; try again shortly"}'
          WAF_FILTERED:
            statusCode: 429
            responseParameters:
              gatewayresponse.header.Access-Control-Allow-Origin: !If [HasFrontend, !Sub "'${FrontendUrl}'", "'none'"]
              gatewayresponse.header.Access-Control-Allow-Credentials: "'true'"
            responseTemplates:
              application/json: '{"result":"ERR","status":429,"message":"TooManyRequests","errCode":429,"date":"$context.requestTime","detail":"too many requests from your address; try again later"}'
          INTEGRATION_TIMEOUT:
            statusCode: 503
            responseParameters:
              gatewayresponse.header.Access-Control-Allow-Origin: !If [HasFrontend, !Sub "'${FrontendUrl}'", "'none'"]
              gatewayresponse.header.Access-Control-Allow-Credentials: "'true'"
            responseTemplates:
              application/json: '{"result":"ERR","status":503,"message":"DependencyUnavailable","errCode":503,"date":"$context.requestTime","detail":"no answer in time; a write may still have been made"}'
          DEFAULT_5XX:
            statusCode: 503
            responseParameters:
              gatewayresponse.header.Access-Control-Allow-Origin: !If [HasFrontend, !Sub "'${FrontendUrl}'", "'none'"]
              gatewayresponse.header.Access-Control-Allow-Credentials: "'true'"
            responseTemplates:
              application/json: '{"result":"ERR","status":503,"message":"DependencyUnavailable","errCode":503,"date":"$context.requestTime","detail":"the service could not answer; try again shortly"}'
        # END routes

  # BEGIN functions, written by `cargo run --bin generate`
  RegisterUserFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: auth } }
    Properties:
      CodeUri: functions/auth
      Handler: registerUser
      Role: !GetAtt TokenIssuerRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024
      Environment:
        Variables:
          SIGNING_KEY_SECRET: !Ref SigningKey
          SUPER_ADMIN_SECRET: !Ref SuperAdminPassword
          SUPER_ADMIN_EMAIL: !Ref SuperAdminEmail

  GetUserFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: auth } }
    Properties:
      CodeUri: functions/auth
      Handler: getUser
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  GetBriefUserFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: auth } }
    Properties:
      CodeUri: functions/auth
      Handler: getBriefUser
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  StreamTestFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: auth } }
    Properties:
      CodeUri: functions/auth
      Handler: streamTest
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  UpdateProfileFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: auth } }
    Properties:
      CodeUri: functions/auth
      Handler: updateProfile
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  UpdateUserPasswordFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: auth } }
    Properties:
      CodeUri: functions/auth
      Handler: updateUserPassword
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  ArchiveProfileFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: auth } }
    Properties:
      CodeUri: functions/auth
      Handler: archiveProfile
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  CreateUserFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: auth } }
    Properties:
      CodeUri: functions/auth
      Handler: createUser
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  UpdateUserFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: auth } }
    Properties:
      CodeUri: functions/auth
      Handler: updateUser
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  UpdateUserRoleFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: auth } }
    Properties:
      CodeUri: functions/auth
      Handler: updateUserRole
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  UpdateUserPasswordByAdminFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: auth } }
    Properties:
      CodeUri: functions/auth
      Handler: updateUserPasswordByAdmin
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  DeleteUserFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: auth } }
    Properties:
      CodeUri: functions/auth
      Handler: deleteUser
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  ListUsersFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: auth } }
    Properties:
      CodeUri: functions/auth
      Handler: listUsers
      Role: !GetAtt SearcherRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  SearchUsersFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: auth } }
    Properties:
      CodeUri: functions/auth
      Handler: searchUsers
      Role: !GetAtt SearcherRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  GetUserAvatarsFileFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: auth } }
    Properties:
      CodeUri: functions/auth
      Handler: getUserAvatarsFile
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  ListUserAvatarsFilesFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: auth } }
    Properties:
      CodeUri: functions/auth
      Handler: listUserAvatarsFiles
      Role: !GetAtt SearcherRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  DeleteUserAvatarsFileFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: auth } }
    Properties:
      CodeUri: functions/auth
      Handler: deleteUserAvatarsFile
      Role: !GetAtt FileDeleterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      Environment:
        Variables:
          AVATAR_BUCKET: !Ref AvatarBucket

  AuthSystemFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: auth } }
    Properties:
      CodeUri: functions/auth
      Handler: system
      Role: !GetAtt AccountsRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024
      Environment:
        Variables:
          SIGNING_KEY_SECRET: !Ref SigningKey
          SUPER_ADMIN_SECRET: !Ref SuperAdminPassword
          SUPER_ADMIN_EMAIL: !Ref SuperAdminEmail
          AVATAR_BUCKET: !Ref AvatarBucket
          EMAIL_PROVIDER: !If [UsesSmtp, smtp, !Ref EmailProvider]
          EMAIL_FROM: !If [HasEmailFrom, !Ref EmailFrom, !Ref SuperAdminEmail]
          SMTP_URL_SECRET: !Ref SmtpUrlSecretArn
          PROVIDER_SECRET: !Ref ProviderSecretArn
          SMS_PROVIDER: !Ref SmsProvider

  CreateFilmProjectFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: createFilmProject
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  UpdateFilmProjectFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: updateFilmProject
      Role: !GetAtt ReadTableSearchWriteTableRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  GetFilmProjectFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: getFilmProject
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  ListFilmProjectsFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: listFilmProjects
      Role: !GetAtt SearcherRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  CreateAccessGrantFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: createAccessGrant
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  UpdateAccessGrantFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: updateAccessGrant
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  GetAccessGrantFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: getAccessGrant
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  ListAccessGrantsFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: listAccessGrants
      Role: !GetAtt SearcherRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  CreateInvestmentOfferFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: createInvestmentOffer
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  RespondToInvestmentOfferFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: respondToInvestmentOffer
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  WithdrawInvestmentOfferFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: withdrawInvestmentOffer
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  ListInvestmentOffersFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: listInvestmentOffers
      Role: !GetAtt SearcherRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  CreateBookmarkFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: createBookmark
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  DeleteBookmarkFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: deleteBookmark
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  ListBookmarksFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: listBookmarks
      Role: !GetAtt SearcherRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  FollowUserFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: followUser
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  UnfollowUserFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: unfollowUser
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  ListUserFollowsFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: listUserFollows
      Role: !GetAtt SearcherRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  CreateProjectDocumentFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: createProjectDocument
      Role: !GetAtt ReadTableWriteTableKeepFilesRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      Environment:
        Variables:
          AVATAR_BUCKET: !Ref AvatarBucket

  CompleteProjectDocumentFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: completeProjectDocument
      Role: !GetAtt ReadTableWriteTableKeepFilesRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      Environment:
        Variables:
          AVATAR_BUCKET: !Ref AvatarBucket

  GetProjectDocumentFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: getProjectDocument
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  ListProjectDocumentsFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: listProjectDocuments
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  UpdateProjectDocumentFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: updateProjectDocument
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  DeleteProjectDocumentFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: deleteProjectDocument
      Role: !GetAtt FileDeleterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      Environment:
        Variables:
          AVATAR_BUCKET: !Ref AvatarBucket

  CreateProjectAgreementFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: createProjectAgreement
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  GetProjectAgreementFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: getProjectAgreement
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  ListProjectAgreementsFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: listProjectAgreements
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  DeleteProjectAgreementFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: deleteProjectAgreement
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  CreateAgreementAcceptanceFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: createAgreementAcceptance
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  GetAgreementAcceptanceFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: getAgreementAcceptance
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  ListAgreementAcceptancesFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: listAgreementAcceptances
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  CreateAccessInvitationFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: createAccessInvitation
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  RedeemAccessInvitationFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: redeemAccessInvitation
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  CancelAccessInvitationFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: cancelAccessInvitation
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  DeleteAccessInvitationFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: deleteAccessInvitation
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  GetAccessInvitationFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: getAccessInvitation
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  ListAccessInvitationsFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: listAccessInvitations
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  ListDocumentReadingsFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: listDocumentReadings
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  CreateProjectRevisionFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: createProjectRevision
      Role: !GetAtt ReadTableSearchWriteTableRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  UpdateProjectRevisionFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: updateProjectRevision
      Role: !GetAtt ReadTableSearchWriteTableRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  DeleteProjectRevisionFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: deleteProjectRevision
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  ReviewProjectRevisionFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: reviewProjectRevision
      Role: !GetAtt ReadTableSearchWriteTableRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  GetProjectRevisionFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: getProjectRevision
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  ListProjectRevisionsFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: listProjectRevisions
      Role: !GetAtt SearcherRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  ListExchangeRatesFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: listExchangeRates
      Role: !GetAtt SearcherRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  SetExchangeRateFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: setExchangeRate
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  CreateProjectPictureFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: createProjectPicture
      Role: !GetAtt ReadTableWriteTableKeepFilesRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024
      Environment:
        Variables:
          AVATAR_BUCKET: !Ref AvatarBucket

  ListProjectPicturesFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: listProjectPictures
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  DeleteProjectPictureFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: deleteProjectPicture
      Role: !GetAtt FileDeleterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      Environment:
        Variables:
          AVATAR_BUCKET: !Ref AvatarBucket

  CreateProjectMemberFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: createProjectMember
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  UpdateProjectMemberFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: updateProjectMember
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  DeleteProjectMemberFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: deleteProjectMember
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  GetProjectMemberFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: getProjectMember
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  ListProjectMembersFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: listProjectMembers
      Role: !GetAtt SearcherRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  CreateProjectUpdateFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: createProjectUpdate
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  UpdateProjectUpdateFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: updateProjectUpdate
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  DeleteProjectUpdateFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: deleteProjectUpdate
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  GetProjectUpdateFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: getProjectUpdate
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  ListProjectUpdatesFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: listProjectUpdates
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  ListFeedFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: listFeed
      Role: !GetAtt SearcherRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  GetInvestmentOfferFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: getInvestmentOffer
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  CounterInvestmentOfferFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: counterInvestmentOffer
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  AcceptCounterOfferFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: acceptCounterOffer
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  SettleInvestmentOfferFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: settleInvestmentOffer
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  ListPipelineFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: listPipeline
      Role: !GetAtt SearcherRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  SetDealNoteFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: setDealNote
      Role: !GetAtt ReadTableSearchWriteTableRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  CreateMandateFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: createMandate
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  UpdateMandateFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: updateMandate
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  DeleteMandateFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: deleteMandate
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  GetMandateFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: getMandate
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  ListMandatesFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: listMandates
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  ListMandateMatchesFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: listMandateMatches
      Role: !GetAtt SearcherRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  ListMatchingInvestorsFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: listMatchingInvestors
      Role: !GetAtt SearcherRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  CreateUserBlockFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: createUserBlock
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  DeleteUserBlockFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: deleteUserBlock
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  ListUserBlocksFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: listUserBlocks
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  PortfolioSystemFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: system
      Role: !GetAtt ReadTableCheckSearchRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  PortfolioPicturesFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: portfolio } }
    Properties:
      CodeUri: functions/portfolio
      Handler: pictures
      Role: !GetAtt ReadTableReadFilesRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      Environment:
        Variables:
          AVATAR_BUCKET: !Ref AvatarBucket

  CreateMessageThreadFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: messaging } }
    Properties:
      CodeUri: functions/messaging
      Handler: createMessageThread
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  UpdateMessageThreadFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: messaging } }
    Properties:
      CodeUri: functions/messaging
      Handler: updateMessageThread
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  GetMessageThreadFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: messaging } }
    Properties:
      CodeUri: functions/messaging
      Handler: getMessageThread
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  ListMessageThreadsFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: messaging } }
    Properties:
      CodeUri: functions/messaging
      Handler: listMessageThreads
      Role: !GetAtt SearcherRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  CreateMessageFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: messaging } }
    Properties:
      CodeUri: functions/messaging
      Handler: createMessage
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  UpdateMessageFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: messaging } }
    Properties:
      CodeUri: functions/messaging
      Handler: updateMessage
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  DeleteMessageFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: messaging } }
    Properties:
      CodeUri: functions/messaging
      Handler: deleteMessage
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  GetMessageFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: messaging } }
    Properties:
      CodeUri: functions/messaging
      Handler: getMessage
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  ListMessagesFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: messaging } }
    Properties:
      CodeUri: functions/messaging
      Handler: listMessages
      Role: !GetAtt SearcherRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  MessagingSystemFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: messaging } }
    Properties:
      CodeUri: functions/messaging
      Handler: system
      Role: !GetAtt ReadTableCheckSearchRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  CreateApprovalRequestFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: moderation } }
    Properties:
      CodeUri: functions/moderation
      Handler: createApprovalRequest
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  ReviewApprovalRequestFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: moderation } }
    Properties:
      CodeUri: functions/moderation
      Handler: reviewApprovalRequest
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  GetApprovalRequestFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: moderation } }
    Properties:
      CodeUri: functions/moderation
      Handler: getApprovalRequest
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  ListApprovalRequestsFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: moderation } }
    Properties:
      CodeUri: functions/moderation
      Handler: listApprovalRequests
      Role: !GetAtt SearcherRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  CreateReportLogFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: moderation } }
    Properties:
      CodeUri: functions/moderation
      Handler: createReportLog
      Role: !GetAtt ReadTableSearchWriteTableRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  ReviewReportLogFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: moderation } }
    Properties:
      CodeUri: functions/moderation
      Handler: reviewReportLog
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  GetReportLogFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: moderation } }
    Properties:
      CodeUri: functions/moderation
      Handler: getReportLog
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  ListReportLogsFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: moderation } }
    Properties:
      CodeUri: functions/moderation
      Handler: listReportLogs
      Role: !GetAtt SearcherRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  CreateSuspensionRecordFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: moderation } }
    Properties:
      CodeUri: functions/moderation
      Handler: createSuspensionRecord
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  LiftSuspensionRecordFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: moderation } }
    Properties:
      CodeUri: functions/moderation
      Handler: liftSuspensionRecord
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  GetSuspensionRecordFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: moderation } }
    Properties:
      CodeUri: functions/moderation
      Handler: getSuspensionRecord
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  ListSuspensionRecordsFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: moderation } }
    Properties:
      CodeUri: functions/moderation
      Handler: listSuspensionRecords
      Role: !GetAtt SearcherRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  CreateAuditLogFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: moderation } }
    Properties:
      CodeUri: functions/moderation
      Handler: createAuditLog
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  GetAuditLogFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: moderation } }
    Properties:
      CodeUri: functions/moderation
      Handler: getAuditLog
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  ListAuditLogsFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: moderation } }
    Properties:
      CodeUri: functions/moderation
      Handler: listAuditLogs
      Role: !GetAtt SearcherRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  UpdateApprovalRequestFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: moderation } }
    Properties:
      CodeUri: functions/moderation
      Handler: updateApprovalRequest
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  DeleteApprovalRequestFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: moderation } }
    Properties:
      CodeUri: functions/moderation
      Handler: deleteApprovalRequest
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  QuestionApprovalRequestFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: moderation } }
    Properties:
      CodeUri: functions/moderation
      Handler: questionApprovalRequest
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  ModerationSystemFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: moderation } }
    Properties:
      CodeUri: functions/moderation
      Handler: system
      Role: !GetAtt ReadTableCheckSearchRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  CreateAgentOverrideFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: agent-hub } }
    Properties:
      CodeUri: functions/agent-hub
      Handler: createAgentOverride
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  GetAgentOverrideFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: agent-hub } }
    Properties:
      CodeUri: functions/agent-hub
      Handler: getAgentOverride
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  ListAgentOverridesFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: agent-hub } }
    Properties:
      CodeUri: functions/agent-hub
      Handler: listAgentOverrides
      Role: !GetAtt SearcherRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  UpdateAgentOverrideFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: agent-hub } }
    Properties:
      CodeUri: functions/agent-hub
      Handler: updateAgentOverride
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  DeleteAgentOverrideFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: agent-hub } }
    Properties:
      CodeUri: functions/agent-hub
      Handler: deleteAgentOverride
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  GetAgentExecutionFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: agent-hub } }
    Properties:
      CodeUri: functions/agent-hub
      Handler: getAgentExecution
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  ListAgentExecutionsFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: agent-hub } }
    Properties:
      CodeUri: functions/agent-hub
      Handler: listAgentExecutions
      Role: !GetAtt SearcherRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  GetToolCatalogEntryFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: agent-hub } }
    Properties:
      CodeUri: functions/agent-hub
      Handler: getToolCatalogEntry
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  ListToolCatalogFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: agent-hub } }
    Properties:
      CodeUri: functions/agent-hub
      Handler: listToolCatalog
      Role: !GetAtt ReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  AgentHubSystemFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: agent-hub } }
    Properties:
      CodeUri: functions/agent-hub
      Handler: system
      Role: !GetAtt ReadTableCheckSearchRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  BffSystemFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: bff } }
    Properties:
      CodeUri: functions/bff
      Handler: system
      Role: !GetAtt ReadTableSearchRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  BffWriterFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: bff } }
    Properties:
      CodeUri: functions/bff
      Handler: writer
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  NotificationSystemFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: notification } }
    Properties:
      CodeUri: functions/notification
      Handler: system
      Role: !GetAtt ReadTableCheckSearchRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  NotificationWriterFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: notification } }
    Properties:
      CodeUri: functions/notification
      Handler: writer
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  McpSystemFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: mcp } }
    Properties:
      CodeUri: functions/mcp
      Handler: system
      Role: !GetAtt ReadTableSearchRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024

  McpAssistantFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: mcp } }
    Properties:
      CodeUri: functions/mcp
      Handler: assistant
      Role: !GetAtt AssistantRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      Timeout: 330
      Environment:
        Variables:
          MODEL_SECRET: !Ref ModelSecretArn

  McpWriterFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: mcp } }
    Properties:
      CodeUri: functions/mcp
      Handler: writer
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  McpLogsFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: mcp } }
    Properties:
      CodeUri: functions/mcp
      Handler: logs
      Role: !GetAtt LogReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      Environment:
        Variables:
          LOG_GROUP: !Ref FunctionLogs

  McpLogStreamFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: mcp } }
    Properties:
      CodeUri: functions/mcp
      Handler: logStream
      Role: !GetAtt LogReaderRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      Timeout: 330
      Environment:
        Variables:
          LOG_GROUP: !Ref FunctionLogs

  RealtimeWriterFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: realtime } }
    Properties:
      CodeUri: functions/realtime
      Handler: writer
      Role: !GetAtt WriterRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  RealtimeSystemFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: realtime } }
    Properties:
      CodeUri: functions/realtime
      Handler: system
      Role: !GetAtt ReadTableCheckSearchRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  BucketWriterFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: bucket } }
    Properties:
      CodeUri: functions/bucket
      Handler: writer
      Role: !GetAtt ReadTableWriteTableKeepFilesRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024
      Environment:
        Variables:
          AVATAR_BUCKET: !Ref AvatarBucket

  BucketDownloadFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: bucket } }
    Properties:
      CodeUri: functions/bucket
      Handler: download
      Role: !GetAtt ReadTableReadFilesRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      Environment:
        Variables:
          AVATAR_BUCKET: !Ref AvatarBucket

  BucketSystemFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: bucket } }
    Properties:
      CodeUri: functions/bucket
      Handler: system
      Role: !GetAtt ReadTableCheckSearchRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  BucketArchiveFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: bucket } }
    Properties:
      CodeUri: functions/bucket
      Handler: archive
      Role: !GetAtt ReadTableSearchReadFilesRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024
      Timeout: 330
      Environment:
        Variables:
          AVATAR_BUCKET: !Ref AvatarBucket

  DocumentsPagesFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: documents } }
    Properties:
      CodeUri: functions/documents
      Handler: pages
      Role: !GetAtt ReadTableWriteTableReadFilesRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024
      Environment:
        Variables:
          AVATAR_BUCKET: !Ref AvatarBucket

  DocumentsDownloadFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: documents } }
    Properties:
      CodeUri: functions/documents
      Handler: download
      Role: !GetAtt ReadTableWriteTableReadFilesRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }
      MemorySize: 1024
      Timeout: 330
      Environment:
        Variables:
          AVATAR_BUCKET: !Ref AvatarBucket

  DocumentsSystemFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: documents } }
    Properties:
      CodeUri: functions/documents
      Handler: system
      Role: !GetAtt ReadTableCheckSearchRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  GrpcWebFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: grpc } }
    Properties:
      CodeUri: functions/grpc
      Handler: web
      Role: !GetAtt NoDataRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  WebSystemFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: web } }
    Properties:
      CodeUri: functions/web
      Handler: system
      Role: !GetAtt NoDataRole.Arn
      Tags: { CalledByGatewayOf: !Ref AWS::StackName }

  # END functions

Outputs:
  ApiUrl:
    Value: !Sub https://${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}/${Stage}
  SuperAdminLogin:
    Value: !Ref SuperAdminEmail
  SuperAdminPasswordSecret:
    Value: !Ref SuperAdminPassword
  TableName:
    Value: !Ref Table
  AvatarBucketName:
    Value: !Ref AvatarBucket
  EventBusName:
    Value: !Ref EventBus
  SearchUrl:
    Value: !If [OwnsSearch, !Sub "https://${SearchDomain.DomainEndpoint}", !Ref SearchEndpoint]
  SearchAlias:
    Value: !Sub auteurlabb-${Stage}
  SearchShardCount:
    Value: !Ref SearchShards
  SearchDomainName:
    Condition: OwnsSearch
    Value: !Ref SearchDomain
  SigningKeySecret:
    Value: !Ref SigningKey
  DeadLetterQueueUrl:
    Value: !Ref DeadLetterQueue
